"""Writes the commonest widgets directly, as Django's own templates would.

Those take two includes for each option of a menu, which was half the time of a live form.
"""

from collections.abc import Callable, Mapping
from html import escape
from typing import Any

from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest
from django.utils.formats import localize
from django.utils.safestring import SafeString, mark_safe

WidgetContext = Mapping[str, Any]


def _escaped(value: object) -> str:
    text = str(value)
    return text if isinstance(text, SafeString) else escape(text)


def _label(value: object) -> str:
    return _escaped(localize(value))


def _attributes(attributes: Mapping[str, object]) -> str:
    return "".join(
        f" {_escaped(name)}" if value is True else f' {_escaped(name)}="{_escaped(value)}"'
        for name, value in attributes.items()
        if value is not False
    )


def _input(widget: WidgetContext) -> str:
    value = "" if widget["value"] is None else f' value="{_escaped(widget["value"])}"'
    identity = f'type="{_escaped(widget["type"])}" name="{_escaped(widget["name"])}"'
    return f"<input {identity}{value}{_attributes(widget['attrs'])}>"


def _select(widget: WidgetContext) -> str:
    groups = "".join(_menu_group(name, options) for name, options, _index in widget["optgroups"])
    attributes = _attributes(widget["attrs"])
    return f'<select name="{_escaped(widget["name"])}"{attributes}>{groups}\n</select>'


def _menu_group(name: object, options: list[WidgetContext]) -> str:
    html = "".join(
        f'\n<option value="{_escaped(option["value"])}"{_attributes(option["attrs"])}>'
        f"{_label(option['label'])}</option>"
        for option in options
    )
    return f'\n<optgroup label="{_label(name)}">{html}\n</optgroup>' if name else html


def _radios(widget: WidgetContext) -> str:
    groups = "".join(_radio_group(name, options) for name, options, _index in widget["optgroups"])
    own = {name: widget["attrs"].get(name) or False for name in ("id", "class")}
    return f"<div{_attributes(own)}>{groups}</div>"


def _radio_group(name: object, options: list[WidgetContext]) -> str:
    html = "".join(
        f"<div><label{_attributes({'for': option['attrs'].get('id') or False})}>"
        f"{_input(option)} {_label(option['label'])}</label></div>"
        for option in options
    )
    return f"<div><label>{_label(name)}</label>{html}</div>" if name else html


_INPUTS = ("text", "hidden", "number", "date", "search", "checkbox")
_WRITERS: dict[str, Callable[[WidgetContext], str]] = {
    f"django/forms/widgets/{name}.html": write
    for name, write in (
        dict.fromkeys(_INPUTS, _input) | {"select": _select, "radio": _radios}
    ).items()
}


class FormRenderer(TemplatesSetting):
    def render(
        self, template_name: str, context: dict[str, Any], request: HttpRequest | None = None
    ) -> str:
        if write := _WRITERS.get(template_name):
            return mark_safe(write(context["widget"]))
        return super().render(template_name, context, request)
