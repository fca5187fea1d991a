"""A survey's answers added up: one activity for each way of travelling and each flight route."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import groupby

from django.db.models import Case, Count, F, Q, Sum, TextField, Value, When

from calculator.activities.travel_modes import MODES, PLANE, STAYED
from calculator.engine import Activity, ActivityError, calculate
from calculator.text.wording import Wording, amount
from inventories.events.modes import surveyed
from inventories.models.survey import MILLIONTH, Survey

# With fewer answers than this, a scaled result gets a warning.
FEW_ANSWERS = 30
# Below this many kilograms, two decimals of a tonne would hide what differs between lines.
TONNES_FROM = 1000


@dataclass(frozen=True)
class AnswerGroup:
    mode: str
    route: str
    people: int
    quantity: Decimal


@dataclass(frozen=True)
class TallyRow:
    """A way of travelling in words. It has a `problem` when the edition cannot calculate it."""

    label: str
    people: int
    answered: str = "–"
    counted: str = "–"
    kg: Decimal = Decimal(0)
    problem: str = ""


@dataclass(frozen=True)
class SurveyTally:
    survey: Survey
    groups: list[AnswerGroup]
    doubtful: int
    dropped: int

    @classmethod
    def of(cls, survey: Survey) -> "SurveyTally":
        kept = Q(is_dropped=False)
        flight = Case(
            When(mode=PLANE, then=F("route")), default=Value(""), output_field=TextField()
        )
        rows = survey.answers.order_by().values("mode", flight=flight)
        sums = rows.annotate(
            people=Count("pk", filter=kept),
            total=Sum("millionths", filter=kept),
            doubtful=Count("pk", filter=kept & Q(is_doubtful=True)),
            dropped=Count("pk", filter=~kept),
        )
        groups = [
            AnswerGroup(row["mode"], row["flight"], row["people"], row["total"] * MILLIONTH)
            for row in sums
            if row["people"]
        ]
        groups.sort(key=lambda group: (list(MODES).index(group.mode), group.route))
        doubtful, dropped = (sum(row[name] for row in sums) for name in ("doubtful", "dropped"))
        return cls(survey, groups, doubtful, dropped)

    @cached_property
    def counted(self) -> int:
        return sum(group.people for group in self.groups)

    @property
    def response_rate(self) -> Decimal:
        return Decimal(self.counted) * 100 / self.survey.headcount

    @property
    def is_scaled(self) -> bool:
        """Whether to scale up to the headcount.

        More answers than people is a mistake to look into, so answers are never scaled down.
        """
        return self.survey.is_scaled and 0 < self.counted < self.survey.headcount

    @property
    def is_scaled_from_few(self) -> bool:
        return self.is_scaled and self.counted < FEW_ANSWERS

    @property
    def in_kg(self) -> bool:
        """A commuting survey stays in tonnes, like its inventory."""
        return bool(self.survey.event_id) and (self.kg or 0) < TONNES_FROM

    def activities(self) -> list[Activity]:
        return [self._activity(group) for group in self.groups if group.mode != STAYED]

    @cached_property
    def rows(self) -> list[TallyRow]:
        by_mode = groupby(self.groups, key=lambda group: group.mode)
        return [self._row(mode, list(groups)) for mode, groups in by_mode]

    @property
    def kg(self) -> Decimal | None:
        """None if a part cannot be calculated."""
        if any(row.problem for row in self.rows):
            return None
        return sum((row.kg for row in self.rows), Decimal(0))

    def _activity(self, group: AnswerGroup) -> Activity:
        quantity = group.quantity * self.survey.weeks
        if self.is_scaled:
            quantity = (quantity * self.survey.headcount / self.counted).quantize(MILLIONTH)
        return surveyed(MODES[group.mode].activity(quantity, group.route), self.survey.category)

    def _row(self, mode: str, groups: list[AnswerGroup]) -> TallyRow:
        way, calculation = MODES[mode], self.survey.calculation
        label, people = str(way.label), sum(group.people for group in groups)
        if mode == STAYED:
            return TallyRow(label, people)
        activities = [self._activity(group) for group in groups]
        answered, counted = (
            amount(sum((each.quantity for each in parts), Decimal(0)), way.unit)
            for parts in (groups, activities)
        )
        try:
            results = [
                calculate(each, calculation.factors, calculation.year) for each in activities
            ]
        except ActivityError as refusal:
            problem = Wording().say(refusal.message)
            return TallyRow(label, people, answered, counted, problem=problem)
        return TallyRow(label, people, answered, counted, sum((r.kg for r in results), Decimal(0)))
