"""An edition as plain, immutable data: all that an engine gets to see of the database."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from factors.definitions.library import EmptyLibrary, Library

SPAIN = "ES"
GREENHOUSE_GASES = ("CO2e", "CO2", "CH4", "N2O")
AIR_POLLUTANTS = ("SO2", "NOx", "CO", "PM")
# The intensity of all generation, for scope 2 by location. It never enters a contracted total.
GENERATION = "generation-CO2e"


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class PlainFactor:
    """A factor without Django, as the engines see it. Its columns are in docs/editions.md."""

    id: int = 0
    activity: str
    type: str = ""
    vehicle: str = ""
    variant: str = ""
    size: str = ""
    standard: str = ""
    road: str = ""
    year: int | None = None
    measure: str
    value: Decimal
    unit: str = ""
    document: str = ""
    table: str = ""
    note: Mapping[str, str] = field(default_factory=dict)
    doubtful: bool = False
    stand_in: bool = False
    from_copy: bool = False
    invented: bool = False
    # What the edition first gave for this source, if an official has since changed the value.
    revised_from: Decimal | None = None
    edition: str = ""
    published_for: int = 0
    # Only the library's factors are ever another country's, or have a default category.
    country: str = SPAIN
    ghg_category: int | None = None

    @property
    def is_foreign(self) -> bool:
        return self.country != SPAIN

    @property
    def numerator(self) -> str:
        return self.unit.partition("/")[0]

    @property
    def per(self) -> str:
        return self.unit.partition("/")[2]


@dataclass(frozen=True, kw_only=True, eq=False)
class FactorSet:
    """One revision's factors, with the revision that it borrows from as `fallback`."""

    key: str
    revision: int = 1
    citation: str
    region: str
    year: int
    last_year: int
    potentials: str
    factors: tuple[PlainFactor, ...]
    fallback: "FactorSet | None" = None
    territorial: bool = False
    library: Library = field(default_factory=EmptyLibrary)

    @cached_property
    def layers(self) -> tuple["FactorSet", ...]:
        """This edition, then those that it borrows from, nearest first."""
        return (self, *self.fallback.layers) if self.fallback else (self,)

    @cached_property
    def lenders(self) -> Mapping[str, "FactorSet"]:
        """The editions that it borrows from, by key."""
        return {layer.key: layer for layer in self.layers[1:]}

    @cached_property
    def lookups(self) -> dict[Hashable, object]:
        """An engine's cache of what it has looked up here, which so lasts as long as the set."""
        return {}

    @cached_property
    def _rows_asked_for(self) -> dict[tuple[str, str, tuple[str, ...]], list[PlainFactor]]:
        return {}

    @cached_property
    def _index(self) -> Mapping[str, Mapping[str, tuple[PlainFactor, ...]]]:
        index: dict[str, dict[str, list[PlainFactor]]] = defaultdict(lambda: defaultdict(list))
        for factor in self.factors:
            index[factor.activity][factor.type].append(factor)
        return {
            activity: {type_: tuple(rows) for type_, rows in types.items()}
            for activity, types in index.items()
        }

    def rows(self, activity: str, type_: str, *measures: str) -> list[PlainFactor]:
        """This edition's own factors for one type of activity."""
        found = self._rows_asked_for.get(key := (activity, type_, measures))
        if found is None:
            rows = self._index.get(activity, {}).get(type_, ())
            found = [row for row in rows if row.measure in measures]
            # An unknown type may be any text, and must not fill the cache.
            if rows:
                self._rows_asked_for[key] = found
        return found.copy()

    def all_rows(self, activity: str, *measures: str) -> Iterator[PlainFactor]:
        """This edition's own factors for an activity, whatever their type."""
        for rows in self._index.get(activity, {}).values():
            yield from (row for row in rows if row.measure in measures)
