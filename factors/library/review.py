"""What publishing a draft of the library would add and change."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

from factors.definitions.library import INFLATION
from factors.definitions.units import dimension, rescale
from factors.library.store import editions_seen_from, latest_publication
from factors.library.uploaded import LEFT_OUT
from factors.models import LibraryEdition, LibraryFactor

MAX_LISTED = 50


@dataclass(frozen=True)
class ValueChange:
    factor: LibraryFactor
    # The last published value for the same thing, in the draft's unit.
    before: Decimal

    @property
    def per_cent(self) -> Decimal | None:
        return (self.factor.value / self.before - 1) * 100 if self.before else None


@dataclass(frozen=True)
class LibraryReview:
    by_activity: list[tuple[str, int]]
    left_out: list[tuple[str, int]]
    new_count: int
    changed_count: int
    unchanged_count: int
    # Of the revision that this one replaces.
    withdrawn_count: int
    largest_changes: list[ValueChange]
    first_factors: list[LibraryFactor]


def review(draft: LibraryEdition) -> LibraryReview:
    factors = list(draft.factors.all())
    current = LibraryFactor.objects.filter(edition__in=editions_seen_from(latest_publication()))
    columns = ("activity", "type", "unit", "year", "value", "edition__key")
    rows = list(current.order_by("edition__published_at").values_list(*columns))
    published = {
        _identity(activity, type_, unit, year): (value, unit)
        for activity, type_, unit, year, value, _key in rows
    }
    replaced = {_identity(*row[:4]) for row in rows if row[-1] == draft.key}
    changes, new_count = [], 0
    for factor in factors:
        identity = _identity(factor.activity, factor.type, factor.unit, factor.year)
        replaced.discard(identity)
        if identity not in published:
            new_count += 1
            continue
        value, unit = published[identity]
        # A value is per its unit, so it scales the other way from a quantity.
        if (before := rescale(value, factor.unit, unit)) != factor.value:
            changes.append(ValueChange(factor, before))
    changes.sort(key=lambda change: abs(change.per_cent or Decimal(0)), reverse=True)
    return LibraryReview(
        by_activity=Counter(factor.activity for factor in factors).most_common(),
        left_out=[(str(LEFT_OUT[reason]), count) for reason, count in draft.left_out.items()],
        new_count=new_count,
        changed_count=len(changes),
        unchanged_count=len(factors) - new_count - len(changes),
        withdrawn_count=len(replaced),
        largest_changes=changes[:MAX_LISTED],
        first_factors=factors[:MAX_LISTED],
    )


def _identity(activity: str, type_: str, unit: str, year: int) -> tuple[object, ...]:
    """Each year's inflation is a figure of its own. Any other factor replaces an earlier year's."""
    return activity, type_, dimension(unit), year if activity == INFLATION else None
