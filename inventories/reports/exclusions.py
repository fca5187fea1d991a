"""Real Decreto 214/2025, article 6.3: what is left out of scopes 1 and 2 is at most 5 % of them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from calculator.engine.result import MILLIGRAM
from inventories.models import Exclusion

LIMIT = Decimal("0.05")


@dataclass(frozen=True)
class ExclusionCheck:
    counted_kg: Decimal
    excluded_kg: Decimal
    unestimated: int

    @classmethod
    def of(
        cls, exclusions: Iterable[Exclusion], by_scope: Mapping[int, Decimal]
    ) -> "ExclusionCheck":
        # One that names no scope may be in either.
        estimates = [each.estimated_mg for each in exclusions if each.scope != 3]
        excluded = sum(filter(None, estimates)) * MILLIGRAM
        return cls(by_scope[1] + by_scope[2], excluded, estimates.count(None))

    @property
    def is_over(self) -> bool:
        return self.excluded_kg > max(self.counted_kg, Decimal(0)) * LIMIT
