"""What a table's rows count, where their own words do not say or could mean two things."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property

from calculator.engine.kinds import KINDS
from calculator.files.evidence import labels
from calculator.files.evidence.headers import header_meaning
from calculator.files.hints import GAS_OIL, guess_source, sources_named, tariff_source, words
from factors.text.vocabulary import Vocabulary
from sheets.tables import Table

Source = tuple[str, str]
GRID, GAS, WATER = ("electricity", "grid"), ("fuel", "natural-gas"), ("water", "")
DIESEL, HEATING_OIL = ("road", "diesel"), ("fuel", "heating-oil")
MACHINE_FUEL = ("machinery", "diesel-b")

_IN_A_VEHICLE = {
    HEATING_OIL: DIESEL,
    ("fuel", "diesel-a"): DIESEL,
    ("fuel", "diesel-b"): MACHINE_FUEL,
    ("fuel", "lpg"): ("road", "lpg"),
    GAS: ("road", "cng"),
    GRID: ("road", "electric"),
}
# What a quantity in this unit usually is.
_BY_UNIT = {
    "kWh": [GRID, GAS],
    "MWh": [GRID, GAS],
    "m3": [WATER, GAS],
    "l": [DIESEL, ("road", "petrol"), HEATING_OIL, WATER],
}
_RENEWABLE = re.compile(r"\b(?:hvo|xtl|renovabl|renewabl|(?:diesel)?nexa)")
_GAS_OIL = re.compile(rf"\b(?:{GAS_OIL}|diesel)")
_FOR_HEATING = re.compile(rf"\b(?:calefac|caldera|calderes|heating|boiler|{GAS_OIL} c\b)")
_FOR_MACHINES = re.compile(r"\b(?:maquin|machine|tractor|excavador|carretill)")
_FOR_VEHICLES = re.compile(
    r"\b(?:vehic|flota|fleet|automoci|repostaj|repostat|gasolinera|benzinera|estacion? de serv"
    r"|conductor|driver|odomet|furgon|camio|turism|coche|cotxe|vans?\b|trucks?\b|cars?\b"
    r"|(?:oleo|oil|oli) a\b|plus\b|premium|e ?10\b)"
)


class SourceClues:
    def __init__(
        self, table: Table, is_gas: Callable[[], bool], file_name: str, names: Vocabulary
    ) -> None:
        """`is_gas` says whether the quantities show it. They are weighed only if needed."""
        self.table, self.is_gas, self.names = table, is_gas, names
        self.titles = [file_name, *table.titles]

    def candidates(self, texts: Sequence[str], unit: str, *, is_curve: bool) -> list[Source]:
        """`texts` are a header and the rows' own words. A single candidate is a suggestion."""
        if source := guess_source(texts, self.names):
            return self._in_context(source, words(" ".join(texts)), unit)
        if any(texts[1:]):
            return []
        found = self._shown_by_table(unit) or [
            source for source in self._named_in_titles if not unit or unit in KINDS[source[0]].units
        ]
        if len(found) == 1:
            return self._in_context(found[0], words(" ".join(self.titles)), unit)
        if is_curve and not found and unit.endswith("Wh"):
            return [GRID]
        return found or _BY_UNIT.get(unit, [])

    def _in_context(self, source: Source, said: str, unit: str) -> list[Source]:
        for_heating = _FOR_HEATING.search(said)
        if source in (DIESEL, HEATING_OIL, ("fuel", "diesel-a")) and _GAS_OIL.search(said):
            if _RENEWABLE.search(said):
                # It is sold as diesel, but the factor of fossil diesel does not fit it.
                return []
            if for_heating:
                return [HEATING_OIL]
            if self._has_plates or _FOR_VEHICLES.search(said):
                return [DIESEL]
            around = words(" ".join([*self.titles, *self.table.headers[:20]]))
            shown = [(DIESEL, _FOR_VEHICLES), (HEATING_OIL, _FOR_HEATING)]
            return [each for each, sign in shown if sign.search(around)] or [DIESEL, HEATING_OIL]
        if source == ("fuel", "diesel-b") and not for_heating and _FOR_MACHINES.search(said):
            return [MACHINE_FUEL]
        if self._has_plates and not for_heating:
            source = _IN_A_VEHICLE.get(source, source)
        if source == GAS and unit in ("l", "kg") and "natural" not in said:
            return [("fuel", "propane"), ("fuel", "butane"), GAS]
        # Petrol and its blends are hardly ever burnt in a boiler.
        is_motor_fuel = source[0] == "fuel" and source[1] in self.names.keys("road")
        return [("road", source[1]) if is_motor_fuel and source[1] != "lpg" else source]

    def _shown_by_table(self, unit: str) -> list[Source]:
        """Access tariffs, supply points and the other columns tell electricity from gas."""
        if unit and not unit.endswith("Wh") and unit != "m3":
            return []
        found = {source for column in tariff_columns(self.table).values() for source in column}
        if self.is_gas():
            found.add(GAS)
        if unit == "m3":
            # Water has no supply point of this form.
            return [GAS] if GAS in found or self._distributors else []
        if not found and self._distributors:
            # The codes of gas distributors start with 02, but so do a few of electricity.
            may_be_gas = {code.startswith("02") for code in self._distributors}
            if may_be_gas == {True, False}:
                return [GRID, GAS]
            found = {GRID} if may_be_gas == {False} else set()
        meanings = [header_meaning(header) for header in self.table.headers]
        if any(each.reason == "reactive" or each.tariff_period for each in meanings):
            found.add(GRID)
        # A title that says otherwise is reason enough to ask.
        if len(found) == 1 and len(self._named_in_titles) == 1:
            found |= {*self._named_in_titles} & {GRID, GAS}
        return sorted(found)

    @cached_property
    def _named_in_titles(self) -> list[Source]:
        found = {source for title in self.titles for source in sources_named(title)}
        return sorted(found or filter(None, [guess_source(self.titles, self.names)]))

    @cached_property
    def _has_plates(self) -> bool:
        return bool(labels.columns_where(self.table, labels.is_plate))

    @cached_property
    def _distributors(self) -> set[str]:
        columns = labels.columns_where(self.table, labels.is_supply_point)
        codes = (text.replace(" ", "") for index in columns for text in self.table.texts(index))
        return {code[2:6] for code in codes if code[:2].upper() == "ES"}


def tariff_columns(table: Table) -> dict[int, set[Source]]:
    """The columns of access tariffs, such as 2.0TD and RL.2, with the sources that they are for."""
    found = {}
    for index in range(min(table.width, labels.MAX_COLUMNS_GUESSED)):
        sources = [tariff_source(text) for text in set(table.texts(index))]
        if 2 * sources.count(None) < len(sources):
            found[index] = set(filter(None, sources))
    return found
