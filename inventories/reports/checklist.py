"""What an inventory has probably left out, unless an exclusion already says why."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from django.utils.dates import MONTHS
from django.utils.http import urlencode
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from calculator.activities.columns import MAX_TEXT_LENGTH
from calculator.engine.categories import CATEGORIES
from calculator.engine.periods import BillingPeriod
from calculator.engine.supplies import plain_supply_point
from calculator.text import labels
from calculator.text.formatting import format_integer
from calculator.text.wording import days
from inventories.reports.figures import InventoryFigures
from inventories.reports.gaps import BillGap
from inventories.reports.screening import CHECKLIST_KEYS

MAX_RUNS_LISTED = 6
# Categories that nearly every organisation has, with the form that adds to each.
USUAL = {
    "stationary": ("fuel", _("Boilers, cookers and generators that burn gas, oil or wood.")),
    "fleet": ("road", _("Vehicles and machinery that you own or lease.")),
    "fugitive": ("refrigerant", _("Gas added to air conditioning and cold rooms.")),
    "electricity": ("electricity", _("The electricity bills of every site.")),
    "business-travel": ("transit", _("Trains, flights and other trips for work.")),
    "commuting": ("transit", _("How staff get to work.")),
    "waste": ("waste", _("What you throw away or hand over for recycling.")),
    "water": ("water", _("The water bills of every site.")),
}
_BILLS = {
    "electricity": _("Electricity bills"),
    "fuel": _("Natural gas bills"),
    "heat": _("Bills for heat or cooling"),
    "water": _("Water bills"),
}


@dataclass(frozen=True)
class ChecklistItem:
    key: str
    title: str
    hint: str
    kind: str
    scope: int
    site: str = ""
    # What an exclusion of it should name, if the title is not enough.
    source: str = ""
    supply_point: str = ""
    first_gap: BillingPeriod | None = None

    @property
    def add_query(self) -> str:
        answers = {"site": self.site, "supply_point": self.supply_point}
        if self.first_gap:
            answers["period_start"] = self.first_gap.start.isoformat()
        given = {name: answer for name, answer in answers.items() if answer}
        return f"?{urlencode(given)}" if given else ""

    @property
    def exclude_query(self) -> str:
        source = (self.source or self.title)[:MAX_TEXT_LENGTH]
        return f"?{urlencode({'category': self.key, 'scope': str(self.scope), 'source': source})}"


def unanswered(figures: InventoryFigures, answered: Collection[str]) -> list[str | BillGap]:
    """The usual categories, months and days that have neither a line nor an exclusion.

    There can be hundreds, so only those shown are passed to `in_words`.
    """
    present = {category for _scope, category in figures.totals.by_category}
    present |= {CHECKLIST_KEYS.get(number, "") for number in figures.totals.by_ghg_category or ()}
    if figures.commuting_is_only_home_working:
        present.discard("commuting")
    return [
        *(key for key in USUAL if key not in present and key not in answered),
        *(gap for gap in figures.gaps if gap.key not in answered),
    ]


def in_words(item: str | BillGap) -> ChecklistItem:
    if isinstance(item, str):
        kind, what = USUAL[item]
        return ChecklistItem(item, str(labels.CATEGORIES[item]), str(what), kind, CATEGORIES[item])
    bills = str(_BILLS[item.kind])
    if item.days:
        missing = listed_days(item.days)
        hint = gettext("Days with no bill: %(days)s.") % {"days": missing}
    else:
        missing = ", ".join(str(MONTHS[number]) for number in item.months)
        hint = gettext("Months with no line: %(months)s.") % {"months": missing}
    return ChecklistItem(
        key=item.key,
        title=supply_title(item.kind, item.site, item.supply_point),
        hint=hint,
        kind=item.kind,
        scope=item.scope,
        site=item.site,
        source=" · ".join(filter(None, (f"{bills} ({missing})", item.site, item.supply_point))),
        supply_point=item.supply_point,
        first_gap=item.days[0] if item.days else None,
    )


def unbilled_days_sentence(items: Iterable[str | BillGap], year: int) -> str:
    """It gives the worst case, since one omission can be a day or nearly the whole year."""
    gaps = [item.days for item in items if isinstance(item, BillGap) and item.days]
    if not gaps:
        return ""
    return ngettext(
        "Among them, %(number)s supply has no bill for %(missing)s of the year’s %(days)s days.",
        "Among them, %(number)s supplies have no bill for up to %(missing)s of the year’s "
        "%(days)s days.",
        len(gaps),
    ) % {
        "number": format_integer(len(gaps)),
        "missing": max(sum(run.days for run in runs) for runs in gaps),
        "days": BillingPeriod.whole_year(year).days,
    }


def supply_title(kind: str, site: str, supply_point: str) -> str:
    # A file with only a CUPS gives it as the site too.
    where = site if plain_supply_point(site) != supply_point else ""
    return " · ".join(filter(None, (str(_BILLS[kind]), where, supply_point)))


def listed_days(runs: list[BillingPeriod]) -> str:
    return ", ".join(map(days, runs[:MAX_RUNS_LISTED])) + "…" * (len(runs) > MAX_RUNS_LISTED)
