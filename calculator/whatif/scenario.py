"""One question put to the what-if tool. It is all in the URL, so that it can be linked to."""

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.conf import settings
from django.urls import reverse
from django.utils import translation

from calculator.engine import Activity
from calculator.engine.summary import CalculatedActivity
from calculator.forms.base import ActivityForm
from calculator.whatif.forms import REDUCTION_FORMS
from calculator.whatif.forms.present import LinkedContextForm, present_form
from calculator.whatif.forms.together import FormGroup
from calculator.whatif.rounding import RoundedWording
from calculator.whatif.shown import ShownComparison
from factors.store import NATIONAL, edition_for, factor_set
from factors.text.languages import language
from sheets.fields import NumberField
from sheets.numbers import format_for_input

# The URL parameter that says in which language its numbers are written, since 1.200 differs between
# languages.
NUMBERS = "numbers"


class Scenario:
    def __init__(
        self, key: str, kind: str, answers: Mapping[str, Any], *, submitted: bool = False
    ) -> None:
        self.key, self.kind, self.submitted = key, kind, submitted
        self.wording = RoundedWording()
        self.context_form = LinkedContextForm(answers)
        self.context_form.is_valid()
        chosen = self.context_form.cleaned_data
        # With an invalid region, year or edition, still show the questions, but no result.
        self.edition = chosen.get("edition") or edition_for(NATIONAL)
        self.year = chosen.get("year") or self.edition.last_year
        self.region = chosen.get("region") or NATIONAL
        typed_in = answers.get(NUMBERS)
        if typed_in != language() and typed_in in dict(settings.LANGUAGES):
            with translation.override(typed_in):
                self._ask(answers)
                answers = {**answers, **_numbers(self.present), **_numbers(self.change)}
        self._ask(answers)
        if self.present.activity and self.present.result and not self.context_form.errors:
            self.change.compare_with(CalculatedActivity(self.present.activity, self.present.result))

    def _ask(self, answers: Mapping[str, Any]) -> None:
        shared: dict[str, Any] = {
            "factors": factor_set(self.edition),
            "year": self.year,
            "wording": self.wording,
            "submitted": self.submitted,
        }
        self.present = present_form(self.kind)(answers, region=self.region, **shared)
        self.change = REDUCTION_FORMS[self.key](answers, source=_sketch(self.present), **shared)

    @property
    def together(self) -> FormGroup:
        return FormGroup(self.present, self.change, self.context_form)

    @property
    def shown(self) -> ShownComparison | None:
        comparison = self.change.comparison
        return ShownComparison(comparison, self.wording) if comparison else None

    @property
    def hint(self) -> str:
        return self.present.hint or self.change.hint

    @property
    def link(self) -> str:
        return link_to(self.key, self.kind, {f.html_name: f.data for f in self.together})

    def link_for(self, kind: str) -> str:
        """A link to the same reduction for another kind of activity, in the same place and year."""
        return link_to(self.key, kind, {field.html_name: field.data for field in self.context_form})


def link_to(key: str, kind: str, answers: Mapping[str, Any]) -> str:
    given = {
        name: format_for_input(value, language()) if isinstance(value, Decimal) else value
        for name, value in answers.items()
        if value not in (None, "", False) or isinstance(value, Decimal)
    }
    query = urlencode({"activity": kind, **given, NUMBERS: language()})
    return f"{reverse('whatif:measure', args=[key])}?{query}"


def _numbers(form: forms.Form) -> dict[str, Decimal | None]:
    """The form's numbers as the active language reads them, without those that it cannot read."""
    numbers = {}
    for name, field in form.fields.items():
        if isinstance(field, NumberField):
            with suppress(forms.ValidationError):
                numbers[name] = field.to_python(form.data.get(name))
    return numbers


def _sketch(form: ActivityForm) -> Activity:
    """Enough of the activity to choose the reduction's questions, before all of it is typed."""
    answers = form.cleaned_data
    return form.activity or Activity(
        kind=form.kind,
        type=answers.get("type", ""),
        quantity=Decimal(1),
        unit=answers.get("unit", ""),
        vehicle=answers.get("vehicle", ""),
        occupants=answers.get("occupants"),
    )
