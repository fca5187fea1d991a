"""A comparison in words, for the what-if tool and the reduction plan."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from calculator.engine.phrases import Amount
from calculator.engine.reductions import ReductionComparison
from calculator.engine.summary import CalculatedActivity
from calculator.results.report import ReportRow
from calculator.text.wording import WordedStep, Wording


@dataclass(frozen=True)
class ShownComparison:
    comparison: ReductionComparison
    wording: Wording

    @property
    def emits_more(self) -> bool:
        return self.comparison.saving < 0

    @property
    def difference(self) -> Decimal:
        return abs(self.comparison.saving)

    @property
    def subtraction(self) -> str:
        before, after = self.comparison.before_kg, self.comparison.after_kg
        return f"{self._kg(before)} − {self._kg(after)} = {self._kg(before - after)}"

    @property
    def traded_saving(self) -> str:
        return self._kg(self.comparison.traded_saving)

    @property
    def diffuse_saving(self) -> str:
        return self._kg(self.comparison.diffuse_saving)

    @property
    def longest(self) -> Decimal:
        return max(self.comparison.before_kg, self.comparison.after_kg)

    @cached_property
    def before(self) -> ReportRow:
        return self._row(self.comparison.before)

    @cached_property
    def after(self) -> list[ReportRow]:
        return [self._row(entry) for entry in self.comparison.after]

    @cached_property
    def notes(self) -> list[str]:
        """Where the figures are from, each once: both sides mostly have the same notes."""
        entries = (self.comparison.before, *self.comparison.after)
        notes = (note for entry in entries for note in self.wording.notes(entry.result))
        return list(dict.fromkeys(notes))

    @property
    def working(self) -> list[WordedStep]:
        return [self.wording.step(step) for step in self.comparison.working]

    @cached_property
    def warnings(self) -> list[str]:
        """The warnings of the reduction and of the activities before and after it, each once."""
        own = [self.wording.say(warning) for warning in self.comparison.warnings]
        sides = [warning for row in (self.before, *self.after) for warning in row.warnings]
        return list(dict.fromkeys(sides + own))

    def _row(self, entry: CalculatedActivity) -> ReportRow:
        row = ReportRow.of(entry, self.wording)
        return replace(row, working=[step for step in row.working if not step.is_note])

    def _kg(self, value: Decimal) -> str:
        return self.wording.say(Amount(value, "kg"))
