from collections.abc import Iterable
from dataclasses import replace

from calculator.engine.activity import Activity
from calculator.engine.calculate import calculate_sum
from calculator.engine.measures.comparison import Comparison, compare, source_key
from calculator.engine.measures.measure import Measure
from calculator.engine.phrases import Message
from calculator.engine.result import Refusal
from calculator.engine.summary import Entry
from factors.factorset import FactorSet


class Ledger:
    """What is left of each source as measures apply in turn, so that nothing is saved twice.

    What a measure brings in, such as a heat pump's electricity, is there for later ones to reduce.
    """

    def __init__(self, entries: Iterable[Entry], factors: FactorSet, year: int) -> None:
        self.factors, self.year = factors, year
        self.left: dict[Activity, Entry] = {}
        self._used_up: set[Activity] = set()
        for entry in entries:
            self._add(entry)

    def left_of(self, source: Activity) -> Entry:
        key = source_key(source)
        if key in self.left:
            return self.left[key]
        if key in self._used_up:
            raise Refusal("", Message("Earlier measures leave nothing of this source."))
        text = Message("Neither the base year nor an earlier measure has this source.")
        raise Refusal("", text)

    def apply(self, measure: Measure, source: Activity) -> Comparison:
        """A refused measure changes nothing."""
        comparison = compare(measure, self.left_of(source), self.factors, self.year)
        del self.left[source_key(source)]
        self._used_up.add(source_key(source))
        for entry in comparison.after:
            self._add(entry)
        return comparison

    def _add(self, entry: Entry) -> None:
        key = source_key(entry.activity)
        if there := self.left.get(key):
            both = replace(key, quantity=there.activity.quantity + entry.activity.quantity)
            result = calculate_sum(both, self.factors, self.year)
            # The sum of the parts stands, so that the savings add up to the milligram.
            entry = Entry(both, replace(result, kg=there.result.kg + entry.result.kg))
        self.left[key] = entry
