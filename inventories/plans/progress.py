"""A plan ready to be shown. Its page and the report's section are both made from one."""

import hashlib
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from accounts.models import Organisation
from calculator.engine import ActivityError
from calculator.engine.reductions import ReductionComparison
from calculator.engine.result import MILLIGRAM
from calculator.text.wording import Wording, figure
from calculator.whatif.forms import REDUCTION_FORMS
from calculator.whatif.shown import ShownComparison
from inventories.models import Inventory
from inventories.models.plan import Plan, PlannedMeasure
from inventories.plans.actual import ActualYear, actual_year, coverage_notes, indicator_needed
from inventories.plans.baseline import Baseline, saving_mg
from inventories.plans.chart import PathChart, PathYear, draw
from inventories.plans.sources import source_title
from inventories.years.base_year import base_among, years_of
from inventories.years.indicators import indicator_units, ratio_unit
from inventories.years.missing_bills import MissingBills, missing_bills

# Real Decreto 214/2025 asks for a horizon of five years or more.
MIN_HORIZON_YEARS = 5


@dataclass(frozen=True)
class PlanItem:
    """One reduction of the plan, and what it saves today."""

    planned: PlannedMeasure
    outcome: ReductionComparison | ActivityError
    wording: Wording
    # The target's scopes.
    scopes: tuple[int, ...]
    # In scope 3, if the base year counts upstream emissions.
    upstream_saving: Decimal = Decimal(0)

    @property
    def kind(self) -> str:
        return str(REDUCTION_FORMS[self.planned.key].title)

    @property
    def source(self) -> str:
        return source_title(self.planned.activity, self.wording)

    @cached_property
    def shown(self) -> ShownComparison | None:
        outcome = self.outcome
        return (
            None if isinstance(outcome, ActivityError) else ShownComparison(outcome, self.wording)
        )

    @property
    def problem(self) -> str:
        return (
            self.wording.say(self.outcome.message)
            if isinstance(self.outcome, ActivityError)
            else ""
        )

    @property
    def saving(self) -> Decimal:
        """The saving within the target's scopes.

        Emissions that move out of those scopes count as saved, and those that move in count against
        it.
        """
        if isinstance(self.outcome, ActivityError):
            return Decimal(0)
        signed = [(1, self.outcome.before), *((-1, entry) for entry in self.outcome.after)]
        kg = sum(sign * each.result.kg for sign, each in signed if each.result.scope in self.scopes)
        return int(kg / MILLIGRAM) * MILLIGRAM + (self.upstream_saving if 3 in self.scopes else 0)

    @property
    def saving_in_all_scopes(self) -> Decimal:
        return (saving_mg(self.outcome) or 0) * MILLIGRAM + self.upstream_saving

    @property
    def reaches_other_scopes(self) -> bool:
        return self.saving != self.saving_in_all_scopes

    @property
    def accepted_saving(self) -> Decimal:
        return (self.planned.accepted_mg or 0) * MILLIGRAM

    @property
    def has_changed(self) -> bool:
        return saving_mg(self.outcome) != self.planned.accepted_mg


@dataclass(frozen=True)
class PlanProgress:
    """A plan with its savings worked out, and the actual years set against its target."""

    plan: Plan
    base: Baseline
    # The years to set against the path.
    inventories: list[Inventory]
    items: list[PlanItem]

    @property
    def percent(self) -> str:
        return figure(self.plan.target_percent)

    @property
    def base_kg(self) -> Decimal:
        return self.base.kg_in(self.plan.scope_numbers)

    @property
    def base_mg(self) -> int:
        return int(self.base_kg / MILLIGRAM)

    @property
    def base_indicator_value(self) -> Decimal | None:
        return self.base.indicator_value(self.plan.indicator)

    @property
    def unit(self) -> str:
        """The unit of the yearly figures in `path`."""
        return ratio_unit(self.plan.indicator) if self.plan.indicator else "t CO₂e"

    @property
    def base_units(self) -> Decimal | None:
        """What the base year's kg are divided by. None while it lacks the target's indicator."""
        indicator = self.plan.indicator
        return indicator_units(self.base.inventory, indicator) if indicator else Decimal(1)

    @property
    def needed(self) -> Decimal:
        return self.base_kg * self.plan.target_percent / 100

    @property
    def target_kg(self) -> Decimal:
        return self.base_kg - self.needed

    @cached_property
    def saving(self) -> Decimal:
        return sum((item.saving for item in self.items), Decimal(0))

    @property
    def gap(self) -> Decimal:
        """How much more the reductions must save to meet the target."""
        return max(self.needed - self.saving, Decimal(0))

    @property
    def is_too_short(self) -> bool:
        """Whether the target is too near, as after a change to a later base year."""
        return self.plan.target_year - self.base.year < MIN_HORIZON_YEARS

    @property
    def accepted_kg(self) -> Decimal:
        return self.plan.accepted_mg * MILLIGRAM

    @property
    def has_changed(self) -> bool:
        """Whether any figure differs from those that were last accepted."""
        plan, base = self.plan, self.base
        then = (plan.accepted_year, plan.accepted_edition_id, plan.accepted_mg)
        now = (base.year, base.inventory.edition_id, self.base_mg)
        return then != now or self.indicator_has_changed or any(i.has_changed for i in self.items)

    @property
    def indicator_has_changed(self) -> bool:
        """A missing value does not count as a change, since the page asks for it instead."""
        return self.base_indicator_value not in (None, self.plan.accepted_indicator_value)

    @property
    def fingerprint(self) -> str:
        """A hash of the figures shown, so that users accept only the figures that they saw."""
        savings = [(item.planned.pk, saving_mg(item.outcome)) for item in self.items]
        base = (self.base.year, self.base.inventory.edition_id, self.base_mg)
        shown = (*base, self.base_indicator_value, savings)
        return hashlib.sha256(repr(shown).encode()).hexdigest()

    @cached_property
    def actual_years(self) -> list[ActualYear]:
        """Those after the base year that have lines, up to the target's."""
        return [
            actual_year(self.plan, self.base, each)
            for each in self.inventories
            if self.base.year < each.year <= self.plan.target_year and each.tally().line_count
        ]

    @property
    def missing_indicators(self) -> list[tuple[Inventory, str]]:
        """Each year that lacks the target's indicator, and what to supply."""
        indicator = self.plan.indicator
        years = [self.base.inventory, *(each.inventory for each in self.actual_years)]
        return [
            (each, indicator_needed(each, indicator))
            for each in years
            if indicator and not indicator_units(each, indicator)
        ]

    @property
    def missing_bills(self) -> list[MissingBills]:
        years = [self.base.inventory, *(each.inventory for each in self.actual_years)]
        return missing_bills(years, lambda scope, _category: scope in self.plan.scope_numbers)

    @property
    def coverage_notes(self) -> list[str]:
        return coverage_notes(self.actual_years)

    @cached_property
    def path(self) -> list[PathYear]:
        first, last, units = self.base.year, self.plan.target_year, self.base_units
        if last <= first or units is None:
            return []
        actual = {each.inventory.year: each.value for each in self.actual_years}
        actual[first] = self.base_kg / units
        still_open = {each.year for each in self.inventories if not each.is_closed}
        return [
            PathYear(
                year=year,
                target=(self.base_kg - self.needed * (year - first) / (last - first)) / units,
                planned=(self.base_kg - self._saving_by(year)) / units,
                actual=actual.get(year),
                is_open=year in actual and year in still_open,
            )
            for year in range(first, last + 1)
        ]

    def _saving_by(self, year: int) -> Decimal:
        return sum((item.saving for item in self.items if item.planned.year <= year), Decimal(0))

    @property
    def chart(self) -> PathChart | None:
        return draw(self.path, unit_kg=1 if self.plan.indicator else 1000)


def progress_of(organisation: Organisation, as_of: Inventory | None = None) -> PlanProgress | None:
    """None without a plan, or without any inventory to be its base year."""
    plan = Plan.objects.select_related("accepted_edition").filter(organisation=organisation).first()
    if plan is None:
        return None
    years = [
        as_of if as_of and as_of.year == each.year else each for each in years_of(organisation)
    ]
    base = base_among(years, organisation)
    if base is None:
        return None
    shown = [each for each in years if as_of is None or each.year <= as_of.year]
    baseline, reductions, wording = (
        Baseline(base),
        list(plan.measures.select_related("source")),
        Wording(),
    )
    outcomes, _left = baseline.run(reductions, plan.target_year)
    items = [
        PlanItem(planned, outcome, wording, plan.scope_numbers, baseline.upstream_saving(outcome))
        for planned, outcome in zip(reductions, outcomes, strict=True)
    ]
    return PlanProgress(plan, baseline, shown, items)


def plan_for(inventory: Inventory) -> PlanProgress | None:
    """The plan as an inventory's report shows it: with this version, and without later years."""
    return progress_of(inventory.organisation, as_of=inventory)
