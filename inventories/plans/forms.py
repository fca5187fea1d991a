from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.forms.base import text_field
from calculator.forms.questions import QuestionForm
from inventories.models import Inventory
from inventories.plans.baseline import Baseline
from inventories.plans.progress import SHORTEST_HORIZON
from sheets.fields import NumberField

LONGEST_HORIZON = 50


def version_field() -> forms.IntegerField:
    return forms.IntegerField(
        widget=forms.HiddenInput, required=False, min_value=1, max_value=10**9
    )


class TargetForm(forms.Form):
    use_required_attribute = False

    base_year = forms.TypedChoiceField(
        label=gettext_lazy("Base year"),
        coerce=int,
        help_text=gettext_lazy("The organisation has one. Comparisons between years use it too."),
    )
    target_percent = NumberField(
        label=gettext_lazy("Reduction, in per cent"),
        help_text=gettext_lazy("Of the base year’s total, in all its scopes."),
        positive=True,
        max_value=100,
        max_places=2,
    )
    target_year = forms.IntegerField(
        label=gettext_lazy("By which year?"),
        help_text=gettext_lazy("Five years or more after the base year."),
        widget=forms.TextInput({"inputmode": "numeric"}),
    )
    version = version_field()

    def __init__(self, *args: Any, years: list[Inventory], **options: Any) -> None:
        super().__init__(*args, **options)
        self.bases = {each.year: Baseline(each) for each in years}
        fields: dict[str, Any] = self.fields
        fields["base_year"].choices = [(year, str(year)) for year in self.bases]

    def clean_base_year(self) -> int:
        year: int = self.cleaned_data["base_year"]
        if self.bases[year].mg <= 0:
            raise forms.ValidationError(_("This year has no emissions yet. Add its lines first."))
        return year

    def clean(self) -> dict[str, Any]:
        base, year = self.cleaned_data.get("base_year"), self.cleaned_data.get("target_year")
        if base and year is not None and not SHORTEST_HORIZON <= year - base <= LONGEST_HORIZON:
            message = _("Enter a year from %(first)s to %(last)s.")
            years = {"first": base + SHORTEST_HORIZON, "last": base + LONGEST_HORIZON}
            self.add_error("target_year", message % years)
        return self.cleaned_data


class ScheduleForm(QuestionForm):
    """What a measure has in a plan besides its sizes."""

    def __init__(self, answers: Mapping[str, Any], *, years: range, submitted: bool) -> None:
        self.years = years
        super().__init__(answers, submitted=submitted)

    def build(self) -> None:
        self.ask("token", forms.UUIDField(widget=forms.HiddenInput, required=False))
        self.ask("version", version_field())
        help_text = _("As the report will show it, such as “LED street lighting”.")
        self.ask("name", text_field(_("Name of the measure"), required=True, help_text=help_text))
        choices = [(str(year), str(year)) for year in self.years]
        help_text = _("The first year that has the whole saving.")
        self.choose("year", _("From which year?"), choices, help_text=help_text)
