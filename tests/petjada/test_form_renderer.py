"""The widgets that are written directly, against Django's own templates."""

from decimal import Decimal

import pytest
from django import forms
from django.forms.renderers import TemplatesSetting
from django.test.html import parse_html
from django.utils import translation
from django.utils.safestring import mark_safe
from django.utils.translation import gettext_lazy

from petjada.form_renderer import FormRenderer

MARKUP = """"><b class='x'>&amp;</b>"""
CHOICES = [
    ("", gettext_lazy("Choose…")),
    (MARKUP, MARKUP),
    (2016, 2016),
    (Decimal("1.5"), Decimal("1.5")),
    ("safe", mark_safe("CO<sub>2</sub>")),
]
GROUPED = [("alone", "Alone"), (MARKUP, CHOICES), (2024, [("b", "B")]), ("Empty", [])]
ATTRIBUTES = {"id": "id_a", "class": "wide", "title": MARKUP, "required": True, "disabled": False}


@pytest.mark.parametrize(
    "widget",
    [
        forms.TextInput(),
        forms.HiddenInput(),
        forms.NumberInput({"step": 0.5}),
        forms.DateInput({"type": "date"}),
        forms.SearchInput(),
        forms.CheckboxInput(),
        forms.Select(choices=CHOICES),
        forms.Select(choices=GROUPED),
        forms.SelectMultiple(choices=CHOICES),
        forms.RadioSelect(choices=CHOICES),
        forms.RadioSelect(choices=GROUPED),
    ],
    ids=lambda widget: type(widget).__name__,
)
def test_a_widget_is_as_django_writes_it(widget):
    for value in (None, "", 0, True, 2016, Decimal("1.5"), MARKUP):
        for attributes in ({}, ATTRIBUTES):
            with translation.override("ca"):
                ours, djangos = (
                    widget.render(MARKUP, value, attributes, renderer)
                    for renderer in (FormRenderer(), TemplatesSetting())
                )
            assert parse_html(ours) == parse_html(djangos)
            assert "<b " not in ours
