"""Starting another year in an account, from the latest one that it has."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from accounts.models import User
from calculator.household.home import HomeForm
from calculator.household.steps.base import NONE
from calculator.models import Household

# These are what happened in one year, and say little about another.
NOT_HABITS = ("flights", "purchases")


class AnotherYearForm(HomeForm):
    def __init__(self, data: Any, owner: User) -> None:
        super().__init__(data)
        self.household.owner = owner
        self.saved_years = set(owner.households.values_list("year", flat=True))
        self.latest = owner.households.last()
        if self.latest is None:
            return
        self.initial.update(region=self.latest.region, people=self.latest.people)
        while self.initial["year"] in self.saved_years:
            self.initial["year"] -= 1
        if _habits(self.latest):
            self.fields["reuse"] = forms.BooleanField(
                label=_("Start from my answers for %(year)s") % {"year": self.latest.year},
                help_text=_(
                    "Correct them in each step. They count only once you continue. "
                    "Flights and things bought start empty."
                ),
                initial=True,
                required=False,
            )

    def clean_year(self) -> int:
        year: int = self.cleaned_data["year"]
        if year in self.saved_years:
            raise forms.ValidationError(
                _("You have saved this year already. To change it, open it from your years.")
            )
        return year

    def save(self) -> Household:
        if self.latest and self.cleaned_data.get("reuse"):
            # Unsent, so that no figure passes for this year's before someone has seen it.
            self.household.unsent = _habits(self.latest)
        return super().save()


def _habits(household: Household) -> dict[str, Any]:
    return {
        step: answers
        for step, answers in household.answers.items()
        if step not in NOT_HABITS and answers != NONE
    }
