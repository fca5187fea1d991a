"""How a sector's figures came about: equations, statistics with their origin, and parameters."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from factors.definitions.factorset import PlainFactor
from factors.text import wording as factor_wording
from factors.text.languages import in_language
from territories.engine import EQUATIONS, INDICATORS, SECTORS, SOURCES, SourceExplanation
from territories.engine.catalogue import GapFill, ValueKind
from territories.engine.territory import STATISTICS_YEARS
from territories.engine.trace import ESTIMATE
from territories.places import atlas
from territories.results.amounts import METRICS, PlaceAmount, amount, unit_of
from territories.results.footprint import PlaceFootprint
from territories.runs import parameters_of
from territories.statistics.dataset import Value, unpack
from territories.text.formatting import format_quantity, format_statistic
from territories.text.indicators import indicator_name, indicator_unit, part_name
from territories.text.symbols import symbols_of
from territories.text.wording import PROVENANCE, SECTOR_NAMES, SOURCE_NAMES, say_all, say_provenance


@dataclass(frozen=True)
class ShownSource:
    name: str
    unit: str
    amount: PlaceAmount
    parts: list[tuple[str, float]]
    needs: list[str]


@dataclass(frozen=True)
class ShownStatistic:
    name: str
    place: str
    year: str
    value: str
    origin: str


@dataclass(frozen=True)
class ShownParameter:
    factor: PlainFactor
    name: str
    value: str
    citation: str

    @property
    def note(self) -> str:
        return in_language(self.factor.note)


class ShownSector:
    def __init__(
        self, footprint: PlaceFootprint, key: str, explained: dict[str, SourceExplanation]
    ) -> None:
        self.footprint, self.key, self.name = footprint, key, str(SECTOR_NAMES[key])
        self.names = footprint.names
        self.keys = METRICS[key] + (METRICS["fossil"] if key == "renewables" else [])
        self.explained = [explained[source] for source in self.keys]

    @cached_property
    def sources(self) -> list[ShownSource]:
        shown, group = self.footprint, "vehicles" if self.key == "transport" else "sink"
        return [
            ShownSource(
                str(SOURCE_NAMES[key]),
                unit_of(key),
                amount(shown.record, [key], shown.year),
                [
                    (part_name(part, group, self.names), value)
                    for part, series in shown.record["sources"][key]["parts"].items()
                    if (value := series[shown.at])
                ],
                shown.needs([key]),
            )
            for key in self.keys
        ]

    @property
    def warnings(self) -> list[str]:
        notes = self.footprint.notes(self.keys, "warnings")
        said_elsewhere = (f"{ESTIMATE}:", *PROVENANCE)
        return say_all((n for n in notes if not n.startswith(said_elsewhere)), self.names)

    @property
    def provenance(self) -> list[str]:
        notes = self.footprint.notes(self.keys, "warnings")
        said = say_provenance((n for n in notes if n.startswith(PROVENANCE)), self.names)
        if self.key == "waste" and self.is_known:
            text = _(
                "A landfill’s methane comes from all the waste buried from %(year)s to the year "
                "before. This year’s waste begins to emit next year."
            )
            said.append(text % {"year": STATISTICS_YEARS[0]})
        return said

    @property
    def estimates(self) -> list[str]:
        return self.footprint.estimates(self.keys)

    @property
    def lacks(self) -> list[str]:
        """By the names of the statistics and parameters, for officials."""
        return say_all(self.footprint.notes(self.keys, "lacks"), self.names)

    @property
    def is_known(self) -> bool:
        return any(source.amount.is_known for source in self.sources)

    @property
    def needs(self) -> list[str]:
        return self.footprint.needs(self.keys)

    @property
    def symbols(self) -> list[tuple[str, str]]:
        return symbols_of(self.key, [equation for _number, equation in self.equations])

    @property
    def leaves_out_trading(self) -> bool:
        """Whether figures for plants under emissions trading were given, and so subtracted."""
        used = (key for each in self.explained for key in each["indicators"])
        notes = self.footprint.notes(self.keys, "warnings")
        is_unsubtracted = any(
            n.startswith(("no-trading:", f"{ESTIMATE}:", "own-only:")) for n in notes
        )
        return self.is_known and any(key.endswith(".ets") for key in used) and not is_unsubtracted

    @property
    def equations(self) -> list[tuple[int, str]]:
        numbers = {number for key in self.keys for number in SOURCES[key].equations}
        return [(number, EQUATIONS[number]) for number in sorted(numbers)]

    @property
    def quantities(self) -> list[tuple[str, str]]:
        """The quantities attributed to the place, once its area's figures are shared out."""
        record, at = self.footprint.record, self.footprint.at
        found = {
            k: v[at] for key in self.keys for k, v in record["sources"][key]["quantities"].items()
        }
        return [
            (indicator_name(key, self.names), _with_unit(format_quantity(value), key))
            for key, value in found.items()
            if value
        ]

    @cached_property
    def statistics(self) -> list[ShownStatistic]:
        used = {key for each in self.explained for key in each["indicators"]}
        return [shown for key in INDICATORS if key in used for shown in self._given(key)]

    def _given(self, key: str) -> Iterator[ShownStatistic]:
        footprint, fill = self.footprint, INDICATORS[key].fill
        for place, given in footprint.given.items():
            if (year := _year_used(given.get(key, {}), footprint.year, fill)) is None:
                continue
            copy = footprint.copy
            if copy and place == copy.place and year in copy.figures.get(key, {}):
                supplier = copy.suppliers.get(year) if key.startswith("supplier.") else ""
                origin = " · ".join(filter(None, (_("The planner’s own figure"), supplier)))
            elif footprint.run.invented:
                origin = _("Invented")
            else:
                origin = "; ".join(footprint.run.origins[key][year])
            value = self._value(key, given[key][year])
            yield ShownStatistic(
                indicator_name(key, self.names), atlas().name(place), year, value, origin
            )

    def _value(self, key: str, value: Value) -> str:
        indicator = INDICATORS[key]
        if isinstance(value, str):
            return self.names.name(indicator.sector, value) if indicator.choices else value
        if indicator.kind is ValueKind.FLAG:
            return _("Yes") if value else _("No")
        if key in ("plant.opened", "plant.closed"):
            return f"{value:.0f}"
        return _with_unit(format_statistic(value), key)

    @cached_property
    def parameters(self) -> list[ShownParameter]:
        used = {id_ for each in self.explained for id_ in each["parameters"]}
        own_plants = set(self.footprint.given)
        rows = (
            row
            for row in parameters_of(self.footprint.run).factors
            if row.id in used and (row.unit != "year" or row.type in own_plants)
        )
        return [self._parameter(row) for row in rows]

    @property
    def origins(self) -> list[str]:
        return list(dict.fromkeys(each.origin for each in self.statistics))

    @property
    def citations(self) -> list[str]:
        return list(dict.fromkeys(each.citation for each in self.parameters))

    def _parameter(self, row: PlainFactor) -> ShownParameter:
        subject = factor_wording.subject(row, self.names) if row.type or row.variant else ""
        name = " · ".join(
            map(str, filter(None, (factor_wording.measure_name(row.measure), subject, row.year)))
        )
        citation = _("Invented") if row.invented else factor_wording.citation(row)
        return ShownParameter(row, name, factor_wording.factor_value(row), citation)


def sectors_of(footprint: PlaceFootprint) -> dict[str, ShownSector]:
    if footprint.copy:
        explained = unpack(footprint.copy.explanations)[str(footprint.year)]
    else:
        stored = footprint.run.by_year.defer("ranking").get(year=footprint.year)
        explained = unpack(stored.explanations)
    return {key: ShownSector(footprint, key, explained) for key in SECTORS}


def estimate_figures(sectors: Iterable[ShownSector]) -> list[ShownParameter]:
    """The totals and rates that the place's first estimates rest on, each once."""
    used = (each for sector in sectors if sector.estimates for each in sector.parameters)
    return list(
        {each.factor.id: each for each in used if each.factor.activity == "estimate"}.values()
    )


def _with_unit(number: str, key: str) -> str:
    return f"{number}{factor_wording.NBSP}{indicator_unit(key)}".strip()


def _year_used(given: dict[str, Value], year: int, fill: GapFill) -> str | None:
    years = sorted(map(int, given))
    if year in years or not years or fill is GapFill.NOTHING:
        return str(year) if year in years else None
    if fill is GapFill.NEAREST:
        return str(min(years, key=lambda each: abs(each - year)))
    earlier = [each for each in years if each < year]
    return str(earlier[-1]) if earlier else str(years[0]) if fill is GapFill.STANDING else None
