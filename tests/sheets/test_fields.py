from decimal import Decimal

import pytest
from django import forms
from django.contrib.admin.widgets import AdminTextInputWidget
from django.core.exceptions import ValidationError
from django.utils import translation

from sheets.fields import NumberField


class BillForm(forms.Form):
    quantity = NumberField(widget=AdminTextInputWidget)


@pytest.mark.parametrize(
    ("language", "typed", "value", "reading"),
    [
        ("ca", "38.000", "38000", "38\u202f000"),
        ("ca", "38,000", "38", "38"),
        ("es", "1,234", "1.234", "1,2340"),
        ("es", "0.308", "0.308", "0,308"),
        ("en", "1,234.5", "1234.5", "1\u202f234.5"),
    ],
)
def test_reads_in_the_active_language(language, typed, value, reading):
    with translation.override(language):
        assert NumberField().clean(typed) == Decimal(value)
        assert NumberField().reading(typed) == reading


def test_empty_and_unreadable():
    field = NumberField(required=False)
    assert field.clean("  ") is None
    assert [field.reading(raw) for raw in (None, "", "abc")] == ["", "", ""]


@pytest.mark.parametrize(
    ("options", "typed", "code"),
    [
        ({}, " ", "required"),
        ({}, "abc", "invalid"),
        ({}, "-1", "min_value"),
        ({}, "1000000000001", "max_value"),
        ({"positive": True}, "0", "positive"),
        ({"whole": True}, "1.5", "whole"),
        ({"max_places": 2}, "0.125", "max_places"),
    ],
)
def test_refusals(options, typed, code):
    with pytest.raises(ValidationError) as caught:
        NumberField(**options).clean(typed)
    assert caught.value.code == code
    assert "%" not in caught.value.messages[0]


def test_shows_stored_numbers_in_the_language_and_typed_text_as_it_was():
    with translation.override("es"):
        stored = str(BillForm(initial={"quantity": Decimal("2.750")})["quantity"])
        typed = str(BillForm({"quantity": "1.2.3"})["quantity"])
    assert 'value="2,750"' in stored
    assert 'type="text"' in stored
    assert 'inputmode="decimal"' in stored
    assert 'value="1.2.3"' in typed


def test_has_changed_compares_values():
    field = NumberField()
    with translation.override("ca"):
        assert not field.has_changed(Decimal("2.750"), "2,75")
        assert not field.has_changed(None, "")
        assert field.has_changed(Decimal("2.750"), "2.750")
        assert field.has_changed(Decimal(0), "")
        assert field.has_changed(None, "abc")
