"""A calculation ready to be shown. The results page and the PDF are both made from one."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Generic, TypeVar

from django.utils.translation import gettext

from calculator.activities.columns import COLUMNS
from calculator.engine import ActivityResult
from calculator.engine.categories import UPSTREAM_CATEGORY
from calculator.engine.summary import CalculatedActivity, Summary
from calculator.models import Calculation
from calculator.results.totals import Totals
from calculator.results.used_factors import FactorCollector, FactorRow, UsedFactors, factor_rows
from calculator.text import labels
from calculator.text.wording import WordedStep, Wording, amount, dated_citation, rounded_amount
from factors.definitions.factorset import PlainFactor
from factors.library.store import library_editions
from factors.models import Edition, LibraryEdition
from factors.store import factor_set, factors_by_id
from factors.text import wording as factor_wording

# WeasyPrint takes about 10 ms a table row, so the PDF's tables are bounded.
MAX_ROWS = 100
MAX_NAMES_LISTED = 3

Sums = TypeVar("Sums", bound=Summary | Totals)


@dataclass(frozen=True)
class ReportRow:
    """A calculated activity, translated for a row of the report."""

    entry: CalculatedActivity
    title: str
    quantity: str
    details: list[str]
    category: str
    working: list[WordedStep]
    warnings: list[str]
    line_id: int | None = None

    @classmethod
    def of(
        cls, entry: CalculatedActivity, wording: Wording, line_id: int | None = None
    ) -> "ReportRow":
        activity, result = entry.activity, entry.result
        details = wording.details(activity)
        if entry.year and (period := activity.period) and period.within(entry.year) != period:
            counted = amount(period.share(activity.quantity, entry.year), activity.unit)
            text = gettext("%(amount)s in %(year)s") % {"amount": counted, "year": entry.year}
            details.insert(0, text)
        if activity.passengers and activity.passengers > 1:
            details.append(f"{COLUMNS['passengers'].label}: {activity.passengers}")
        return cls(
            entry=entry,
            title=wording.title(activity),
            quantity=amount(activity.quantity, activity.unit),
            details=details,
            category=wording.name("category", result.category),
            working=wording.working(result),
            warnings=wording.warnings(result),
            line_id=line_id,
        )

    @property
    def printed_working(self) -> list[WordedStep]:
        """The working for the PDF. A flight's many steps per leg are cut down to one summary."""
        if self.entry.activity.kind != "flight":
            return self.working
        steps = [step for step in self.working if not step.is_note]
        first, *others = [step.text for step in steps if not step.sources]
        sources = {source.citation: source for step in steps for source in step.sources}
        return [WordedStep(f"{first} {'; '.join(others)}".strip(), list(sources.values()))]


@dataclass(frozen=True)
class BreakdownRow:
    """A row of a breakdown."""

    label: str
    kg: Decimal
    scope: int = 0
    parts: Sequence["BreakdownRow"] = ()
    key: str = ""


def scope_shares(kg_by_scope: Iterable[tuple[int, Decimal]]) -> list[BreakdownRow]:
    return [BreakdownRow(str(labels.SCOPE_MEANINGS[scope]), kg, scope) for scope, kg in kg_by_scope]


@dataclass(frozen=True)
class BaseReport(Generic[Sums]):
    """What the report's templates read, from either freshly calculated or stored sums."""

    title: str
    year: int
    region: str
    edition: Edition
    summary: Sums
    wording: Wording = field(default_factory=Wording)
    # Says whose figures these are, when they are not the user's.
    notice: str = ""

    @property
    def _listed(self) -> Summary:
        """The entries that get a row and their working."""
        raise NotImplementedError

    @property
    def _editions_used(self) -> Collection[str]:
        raise NotImplementedError

    @property
    def used_factors(self) -> UsedFactors:
        raise NotImplementedError

    @property
    def region_name(self) -> str:
        return self.wording.name("region", self.region)

    @property
    def editions(self) -> list[Edition]:
        """The report's edition, and those that its lines borrow from."""
        used = self._editions_used
        found, lender = [self.edition], self.edition.fallback
        while lender:
            found += [lender] if lender.key in used else []
            lender = lender.fallback
        return found

    @cached_property
    def libraries(self) -> list[LibraryEdition]:
        """Those that the lines use. Their licences ask for credit wherever they are used."""
        return library_editions(self._editions_used)

    @cached_property
    def scopes(self) -> list[BreakdownRow]:
        """Each scope, with its categories as its parts."""
        parts: dict[int, list[BreakdownRow]] = defaultdict(list)
        for (scope, category), kg in self.summary.by_category.items():
            label = self.wording.name("category", category)
            parts[scope].append(BreakdownRow(label, kg, scope, key=category))
        return [
            BreakdownRow(share.label, share.kg, share.scope, parts[share.scope])
            for share in scope_shares(self.summary.by_scope.items())
        ]

    @cached_property
    def largest(self) -> BreakdownRow | None:
        categories = [part for scope in self.scopes for part in scope.parts]
        return max(categories, key=lambda share: share.kg, default=None)

    @property
    def gases(self) -> list[BreakdownRow]:
        return [BreakdownRow(self.wording.gas(gas), kg) for gas, kg in self.summary.by_gas.items()]

    @property
    def pollutants(self) -> list[BreakdownRow]:
        return [
            BreakdownRow(self.wording.name("measure", name), kg)
            for name, kg in self.summary.pollutants.items()
        ]

    @property
    def biomass_burnt(self) -> list[tuple[str, str]]:
        label = gettext("%(fuel)s: biomass burnt")
        return [
            (label % {"fuel": self.wording.name(kind, type_)}, rounded_amount(quantity, unit))
            for (kind, type_, unit), quantity in self.summary.biomass_burnt.items()
        ]

    @cached_property
    def rows(self) -> list[ReportRow]:
        return [ReportRow.of(entry, self.wording) for entry in self._listed.entries]

    @property
    def upstream_kg(self) -> Decimal | None:
        """The part of the total that no line has."""
        return self.summary.by_category.get((3, UPSTREAM_CATEGORY))

    @property
    def unlisted(self) -> tuple[int, Decimal] | None:
        """How many lines `rows` leaves out, and their kg."""
        count = self.summary.line_count - self._listed.line_count
        kg = self.summary.total - self._listed.total - (self.upstream_kg or 0)
        return (count, kg) if count else None

    @cached_property
    def _factors_by_id(self) -> dict[int, PlainFactor]:
        return factors_by_id(factor_set(self.edition), self.used_factors.ids)

    @cached_property
    def factors(self) -> list[FactorRow]:
        """The factors that any line uses, including lines that the report does not list."""
        used = self.used_factors
        printed = (self._factors_by_id[each] for each in used.ids)
        rows = factor_rows(printed, self.wording, own_grid=self.edition.own_grid)
        return [*rows, *used.own_rows(self.wording)]

    @property
    def location_series(self) -> str:
        """The figure that scope 2 by location rests on, and its source."""
        location_id = self.used_factors.location_id
        if location_id is None or self.summary.scope2_location is None:
            return ""
        factor = self._factors_by_id[location_id]
        return f"{factor_wording.factor_value(factor)} ({dated_citation(factor)})"


@dataclass(frozen=True)
class Report(BaseReport[Summary]):
    @classmethod
    def of(cls, calculation: Calculation, title: str) -> "Report":
        """The report of a calculation: line by line if there are few lines, and otherwise by
        source.
        """
        lines = list(calculation.lines.all()[: MAX_ROWS + 1])
        if len(lines) > MAX_ROWS:
            summary = calculation.summary()
        else:
            factors = calculation.factors
            summary = Summary(tuple(line.entry(factors, calculation.year) for line in lines))
        return cls(title, calculation.year, calculation.region, calculation.edition, summary)

    @property
    def _editions_used(self) -> Collection[str]:
        return {factor.edition for factor in self.summary.factors}

    @property
    def is_grouped(self) -> bool:
        return self.summary.line_count > MAX_ROWS

    @cached_property
    def _listed(self) -> Summary:
        """The largest entries, if there are too many to list, by scope and in the order entered."""
        entries = self.summary.entries
        largest = sorted(range(len(entries)), key=lambda i: -abs(entries[i].result.kg))[:MAX_ROWS]
        order = sorted(largest, key=lambda i: (entries[i].result.scope, i))
        return Summary(tuple(entries[i] for i in order))

    @cached_property
    def used_factors(self) -> UsedFactors:
        collector = FactorCollector()
        for entry in self.summary.entries:
            collector.add(entry)
        return collector.used()

    @cached_property
    def warnings(self) -> list[tuple[str, str]]:
        return self._each_once(self.wording.warnings)

    @cached_property
    def notes(self) -> list[tuple[str, str]]:
        return self._each_once(self.wording.notes)

    def _each_once(self, texts_of: Callable[[ActivityResult], list[str]]) -> list[tuple[str, str]]:
        """Each distinct text once, with the first few activities that it concerns."""
        concerned: dict[str, dict[str, None]] = defaultdict(dict)
        for entry in self.summary.entries:
            for text in texts_of(entry.result):
                concerned[text][self.wording.title(entry.activity)] = None
        return [(text, first_few(titles)) for text, titles in concerned.items()]


def first_few(titles: Collection[str]) -> str:
    return "; ".join([*titles][:MAX_NAMES_LISTED]) + ("…" if len(titles) > MAX_NAMES_LISTED else "")
