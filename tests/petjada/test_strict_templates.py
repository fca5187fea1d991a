import pytest
from django.template import Context, Template

from tests.strict_templates import UndefinedVariableError


def render(source):
    return Template("{% load i18n %}" + source).render(Context({"line": {"kg": 3}}))


@pytest.mark.parametrize(
    "source",
    [
        "{{ missing }}",
        "{{ line.missing|upper }}",
        "{% blocktranslate %}{{ missing }}{% endblocktranslate %}",
        "{% blocktranslate with kg=line.missing %}{{ kg }}{% endblocktranslate %}",
    ],
)
def test_printing_an_undefined_variable_fails(source):
    with pytest.raises(UndefinedVariableError, match="missing"):
        render(source)


def test_asking_whether_a_variable_is_there_does_not():
    assert render("{% if missing %}x{% endif %}{{ missing|default:'-' }}{{ line.kg }}") == "-3"
