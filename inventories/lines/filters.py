"""The query string of the Lines page. Other pages link to it, and bulk changes read it too."""

from functools import cached_property
from typing import Any, NamedTuple

from django import forms
from django.db.models import Q
from django.db.models.functions import Coalesce
from django.http import QueryDict
from django.utils.dates import MONTHS
from django.utils.http import urlencode
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.activities.columns import COLUMNS
from calculator.engine.categories import SCOPES
from calculator.engine.kinds import KINDS
from calculator.engine.periods import BillingPeriod
from calculator.forms.fields import text_field
from calculator.forms.questions import Choices
from calculator.models.line import LineQuerySet
from calculator.text.labels import CATEGORIES, GHG_CATEGORIES
from calculator.text.wording import Wording
from factors.text.labels import ACTIVITIES
from inventories.lines.names import site_names
from inventories.lines.search import search
from inventories.models import Inventory
from inventories.reports.source_results import (
    outdated_totals,
    totals_in_ghg_category,
    warned_totals,
)

NO_SITE = "(none)"
_BY_DATE = Coalesce("period_start", "date").asc(nulls_last=True)
# Each order ends with the primary key, so that paging never repeats or skips a line.
ORDERS: dict[str, tuple[Any, list[Any]]] = {
    "": (gettext_lazy("Order entered"), ["pk"]),
    "newest": (gettext_lazy("Last entered first"), ["-pk"]),
    "largest": (gettext_lazy("Largest emissions first"), ["-mg", "pk"]),
    "smallest": (gettext_lazy("Smallest emissions first"), ["mg", "pk"]),
    "date": (gettext_lazy("Date"), [_BY_DATE, "pk"]),
    "site": (gettext_lazy("Site"), ["site", _BY_DATE, "pk"]),
}


class AppliedFilter(NamedTuple):
    """A filter in force, in words."""

    label: str
    value: str
    # The query string of the same list without it.
    without: str


class LineFilter(forms.Form):
    data: QueryDict

    def __init__(self, query: QueryDict, inventory: Inventory, wording: Wording) -> None:
        super().__init__(query, auto_id="filter_%s")
        self.inventory, self.wording, self.sites = inventory, wording, site_names(inventory)
        self.fields["q"] = text_field(
            _("Search"),
            widget=forms.SearchInput({"placeholder": _("Activity, site, note or invoice")}),
        )
        scopes = [(str(scope), _("Scope %(scope)s") % {"scope": scope}) for scope in SCOPES]
        self._menu("scope", _("Scope"), scopes)
        self._menu("category", _("Category"), CATEGORIES.items())
        if query.get("ghg_category"):
            numbered = [(str(number), name) for number, name in GHG_CATEGORIES.items()]
            self._menu("ghg_category", str(COLUMNS["ghg_category"].label), numbered)
        self._menu("kind", _("Activity"), [(kind, ACTIVITIES[kind]) for kind in KINDS])
        self._menu("site", _("Site"), [*self._sites(), (NO_SITE, _("No site"))])
        months = [(str(number), capfirst(str(name)) or "") for number, name in MONTHS.items()]
        undated = [("none", _("No date")), ("outside", _("Outside the year"))]
        self._menu("month", _("Month"), months + undated)
        evidence = [("yes", _("With evidence")), ("no", _("Without evidence"))]
        self._menu("evidence", _("Evidence"), evidence)
        imports = [(str(pk), name) for pk, name in inventory.imports.values_list("pk", "name")]
        if imports or query.get("batch"):
            self._menu("batch", _("Imported file"), [*imports, ("none", _("Not from a file"))])
        if query.get("result"):
            outdated = ("outdated", _("Would now come out differently"))
            self._menu("result", _("Result"), [("warned", _("Has a warning")), outdated])
        orders = [(key, label) for key, (label, _columns) in ORDERS.items()]
        self.fields["sort"] = forms.ChoiceField(label=_("Sort by"), choices=orders, required=False)

    def _menu(self, name: str, label: str, choices: Choices) -> None:
        self.fields[name] = forms.ChoiceField(
            label=label,
            choices=[("", _("Any")), *choices],
            required=False,
            error_messages={"invalid_choice": _("This no longer fits. Choose from the list.")},
        )

    def _sites(self) -> list[tuple[str, str]]:
        """The sites to choose from, including one that a link names and that has no lines yet."""
        asked = self.data.get("site", "").replace("\0", "")
        names = dict.fromkeys([*self.sites, asked])
        return [(name, name) for name in names if name not in ("", NO_SITE)]

    @property
    def menus(self) -> list[forms.BoundField]:
        return [field for field in self if field.name != "q"]

    @cached_property
    def applied(self) -> list[AppliedFilter]:
        given = {field.name: value for field in self if (value := field.value())}
        return [
            AppliedFilter(
                str(self[name].label),
                dict(getattr(self.fields[name], "choices", ())).get(value, value),
                urlencode({key: each for key, each in given.items() if key != name}),
            )
            for name, value in given.items()
            if name != "sort"
        ]

    @cached_property
    def lines(self) -> LineQuerySet:
        """The matching lines.

        An invalid filter matches none, so that a bulk change never reaches more lines than were
        meant.
        """
        lines: LineQuerySet = self.inventory.lines.all()
        if not self.is_valid():
            return lines.none()
        data = self.cleaned_data
        conditions = [
            self._condition(name, value) for name, value in data.items() if value and name != "sort"
        ]
        _label, columns = ORDERS[data["sort"]]
        return lines.filter(*conditions).order_by(*columns)

    @property
    def has_lines_of_other_months(self) -> bool:
        """If so, the lines of the chosen month come to more than the results give that month."""
        if not self.is_valid() or not (month := self.cleaned_data["month"]).isdigit():
            return False
        first, last = BillingPeriod.whole_month(self.inventory.year, int(month))
        earlier = Q(period_start__lt=first) if first.month > 1 else Q()
        later = Q(period_end__gt=last) if last.month < 12 else Q()
        return self.lines.filter(earlier | later).exists()

    def _condition(self, name: str, value: str) -> Q:
        year = self.inventory.year
        match name, value:
            case "q", _:
                return search(self.inventory, self.sites, value, self.wording)
            case "site", _ if value == NO_SITE:
                return Q(site="")
            case "month", "none":
                return Q(date=None, period_start=None)
            case "month", "outside":
                dated = Q(date__year__lt=year) | Q(date__year__gt=year)
                billed = Q(period_end__year__lt=year) | Q(period_start__year__gt=year)
                return (dated & Q(period_start=None)) | billed
            case "month", _:
                first, last = BillingPeriod.whole_month(year, int(value))
                billed = Q(period_start__lte=last, period_end__gte=first)
                return Q(date__range=(first, last), period_start=None) | billed
            case "evidence", _:
                return Q(evidence__isnull=value == "no")
            case "result", "warned":
                return Q(source__in=warned_totals(self.inventory).values("source"))
            case "result", _:
                return Q(source__in=outdated_totals(self.inventory).values("source"))
            case "ghg_category", _:
                totals = totals_in_ghg_category(self.inventory, int(value))
                return Q(source__in=totals.values("source"))
            case "batch", "none":
                return Q(batch=None)
        return Q((name, value))
