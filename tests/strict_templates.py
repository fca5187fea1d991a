"""Makes printing an undefined variable an error in the project's own templates.

Django's `string_if_invalid` cannot do it: it also breaks `|default` and the admin.
"""

from django.conf import settings
from django.template.base import Variable, VariableDoesNotExist, VariableNode
from django.templatetags.i18n import BlockTranslateNode


class UndefinedVariableError(Exception):
    pass


class RequiredVariable(Variable):
    __slots__ = ()

    def resolve(self, context):
        try:
            return super().resolve(context)
        except VariableDoesNotExist:
            template = context.render_context.template.name
            raise UndefinedVariableError(f"{self.var} is undefined in {template}") from None


OURS = str(settings.BASE_DIR / "templates")
# Overrides of the admin's templates inherit its habit of printing what may be missing.
ADMIN = str(settings.BASE_DIR / "templates" / "admin")


def _is_ours(node):
    name = node.origin.name
    return node.origin.loader is None or (name.startswith(OURS) and not name.startswith(ADMIN))


def _require(expression):
    has_default = any(function.__name__ == "default" for function, _ in expression.filters)
    if type(expression.var) is Variable and not has_default:
        expression.var.__class__ = RequiredVariable


def install(monkeypatch):
    render_variable, render_block = VariableNode.render, BlockTranslateNode.render

    def variable(node, context):
        if _is_ours(node):
            _require(node.filter_expression)
        return render_variable(node, context)

    def block(node, context, nested=False):
        if _is_ours(node):
            for expression in node.extra_context.values():
                _require(expression)
            _, names = node.render_token_list([*node.singular, *(node.plural or [])])
            for name in set(names) - {*node.extra_context, node.countervar}:
                if name not in context:
                    raise UndefinedVariableError(f"{name} is undefined in {node.origin.name}")
        return render_block(node, context, nested)

    monkeypatch.setattr(VariableNode, "render", variable)
    monkeypatch.setattr(BlockTranslateNode, "render", block)
