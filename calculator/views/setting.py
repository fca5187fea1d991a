"""Changing a calculation's region, year or edition, once its user has seen what that does."""

from dataclasses import dataclass
from decimal import Decimal

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from calculator.engine import Refusal
from calculator.forms.setting import SettingForm
from calculator.models import Calculation, Unmovable
from calculator.models.calculation import Outcome
from calculator.report import MOST_ROWS
from calculator.views.lines import get_or_post
from calculator.wording import Wording, amount
from calculator.workspace import Workspace


@dataclass(frozen=True)
class Difference:
    line_id: int
    title: str
    before: Decimal
    after: Decimal | None
    problem: str

    @property
    def change(self) -> Decimal:
        return Decimal(0) if self.after is None else self.after - self.before


@get_or_post
def change_setting(request: HttpRequest, workspace: Workspace[Calculation]) -> HttpResponse:
    calculation = workspace.calculation
    form = SettingForm(request.POST or None, calculation=calculation)
    if not form.is_valid():
        return workspace.render(request, "calculator/setting.html", form=form)
    edition, region, year = (form.cleaned_data[name] for name in ("edition", "region", "year"))
    # Agreement holds for what was shown: these choices, and the lines as they were then.
    shown = f"{edition.pk} {region} {year} {calculation.changed_at.isoformat()}"
    if request.POST.get("agreed") == shown or not calculation.lines.exists():
        try:
            calculation.move(edition, region, year)
        except Unmovable:
            pass
        else:
            messages.success(request, _("Calculated with: %(edition)s.") % {"edition": edition})
            return redirect(workspace.url("results"))
    outcomes = calculation.outcomes(edition, year)
    accepted = [(line, result) for line, result in outcomes if not isinstance(result, Refusal)]
    return workspace.render(
        request,
        "calculator/setting.html",
        form=form,
        shown=shown,
        edition=edition,
        differences=_largest_differences(outcomes),
        line_count=len(outcomes),
        refused_count=len(outcomes) - len(accepted),
        total=Difference(
            0,
            _("Total"),
            sum((line.kg for line, _result in accepted), Decimal(0)),
            sum((result.kg for _line, result in accepted), Decimal(0)),
            "",
        ),
    )


def _largest_differences(outcomes: list[Outcome]) -> list[Difference]:
    def weight(outcome: Outcome) -> Decimal:
        line, result = outcome
        return Decimal("Infinity") if isinstance(result, Refusal) else abs(result.kg - line.kg)

    wording, differences = Wording(), []
    for line, result in sorted(outcomes, key=weight, reverse=True)[:MOST_ROWS]:
        activity = line.activity
        title = " · ".join(
            [
                wording.title(activity),
                amount(activity.quantity, activity.unit),
                *wording.details(activity),
            ]
        )
        if isinstance(result, Refusal):
            differences.append(
                Difference(line.pk, title, line.kg, None, wording.say(result.message))
            )
        else:
            differences.append(Difference(line.pk, title, line.kg, result.kg, ""))
    return differences
