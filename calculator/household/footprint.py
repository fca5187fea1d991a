"""A household's result, for its page, its PDF and the comparison of years."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from calculator.engine.summary import CalculatedActivity, Summary
from calculator.household.averages import Average, NationalFootprint, national_footprint
from calculator.household.steps import GUIDE_STEPS, OPTIONAL_STEPS, STEPS
from calculator.household.steps.base import NONE
from calculator.models import Household
from calculator.results.report import Report, ReportRow
from calculator.text.wording import Wording
from calculator.whatif.proposals import Proposal, joint_saving, propose
from calculator.whatif.rounding import RoundedWording

MAX_PROPOSALS = 8
# Each of these is one source to a household, although it has a line for each meal, thing or bin.
RANKED_WHOLE = ("waste", "food", "purchases")


@dataclass(frozen=True)
class HouseholdArea:
    key: str
    title: str
    is_counted: bool
    entries: list[CalculatedActivity] = field(default_factory=list)
    # The parts of a counted area for which nothing was entered.
    gaps: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    estimates: dict[str, Average] = field(default_factory=dict)
    # Why the stored answers no longer give a result, for example after a change of year.
    problem: str = ""

    @property
    def kg(self) -> Decimal:
        return sum((entry.result.kg for entry in self.entries), Decimal(0))


@dataclass(frozen=True)
class RankedSource:
    title: str
    kg: Decimal
    details: Sequence[str] = ()


class HouseholdFootprint:
    """`areas`, `summary` and `per_person` are the guide's. `whole` adds the optional steps."""

    def __init__(
        self, household: Household, wording: Wording | None = None, ticked: Collection[str] = ()
    ) -> None:
        self.household, self.wording = household, wording or RoundedWording()
        self.ticked = ticked
        self.areas = [self._area(key) for key in GUIDE_STEPS]
        self.optional_areas = [self._area(key) for key in OPTIONAL_STEPS]
        self.all_areas = self.areas + self.optional_areas
        self.summary = Summary(tuple(entry for area in self.areas for entry in area.entries))
        self.whole = Summary(tuple(entry for area in self.all_areas for entry in area.entries))

    def _area(self, key: str) -> HouseholdArea:
        title, stored = str(STEPS[key].title), self.household.answers.get(key)
        if stored in (None, NONE):
            return HouseholdArea(key, title, is_counted=stored == NONE)
        form = STEPS[key].from_stored(
            stored, self.household, self.wording, submitted=True, is_accepted=True
        )
        if form.errors:
            return HouseholdArea(
                key, title, False, problem=str(next(iter(form.errors.values()))[0])
            )
        return HouseholdArea(key, title, True, form.entries, form.gaps, form.doubts, form.estimates)

    @cached_property
    def unsent(self) -> set[str]:
        """The areas with typed but unsubmitted answers that would change the result."""
        return {area.key for area in self.all_areas if self._differs(area)}

    def _differs(self, area: HouseholdArea) -> bool:
        if not (typed := self.household.unsent.get(area.key)):
            return False
        form = STEPS[area.key].from_stored(typed, self.household, self.wording, submitted=True)
        return bool(form.errors) or form.entries != area.entries

    @property
    def per_person(self) -> Decimal:
        return self.summary.total / self.household.people

    @property
    def whole_per_person(self) -> Decimal:
        return self.whole.total / self.household.people

    @property
    def has_optional(self) -> bool:
        return any(area.is_counted for area in self.optional_areas)

    @property
    def estimates(self) -> dict[str, Average]:
        return {what: each for area in self.areas for what, each in area.estimates.items()}

    @property
    def national(self) -> NationalFootprint:
        return national_footprint(self.household.year)

    @property
    def longest_per_person(self) -> Decimal:
        return max(self.whole_per_person, self.national.kg)

    @property
    def is_empty(self) -> bool:
        return not any(area.is_counted or area.problem for area in self.all_areas)

    @property
    def not_counted(self) -> list[str]:
        return [
            name for area in self.areas for name in (area.gaps if area.is_counted else [area.title])
        ]

    @property
    def has_doubts(self) -> bool:
        return any(area.doubts for area in self.all_areas)

    @property
    def longest(self) -> Decimal:
        return max(area.kg for area in self.all_areas)

    @cached_property
    def report(self) -> Report:
        home = self.household
        return Report("", home.year, home.region, home.edition, self.whole, self.wording)

    @cached_property
    def rows(self) -> list[ReportRow]:
        return [ReportRow.of(entry, self.wording) for entry in self.whole.entries]

    @property
    def largest(self) -> list[RankedSource]:
        sources = []
        for area in self.all_areas:
            if area.key in RANKED_WHOLE:
                sources.append(RankedSource(area.title, area.kg))
                continue
            for entry in area.entries:
                row = ReportRow.of(entry, self.wording)
                sources.append(RankedSource(row.title, entry.result.kg, row.details))
        return sorted((each for each in sources if each.kg > 0), key=lambda each: -each.kg)[:3]

    @cached_property
    def proposals(self) -> list[Proposal]:
        home, activities = self.household, (entry.activity for entry in self.whole.entries)
        return propose(activities, home.factors, home.year, home.region)[:MAX_PROPOSALS]

    @cached_property
    def chosen(self) -> list[Proposal]:
        return [proposal for proposal in self.proposals if proposal.key in self.ticked]

    @property
    def saves_more_together(self) -> bool:
        # The margin is for rounding.
        return self.joint_saving > sum(proposal.saving for proposal in self.chosen) + 1

    @cached_property
    def joint_saving(self) -> Decimal:
        return joint_saving(self.chosen, self.household.factors, self.household.year)
