"""One place's stored results for a year, for its pages, its PDF and its downloads."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from django.urls import reverse
from django.utils.translation import gettext as _

from factors.text.vocabulary import vocabulary
from territories.engine import PlaceRecord
from territories.engine.trace import ESTIMATE, PARTIAL
from territories.models import Copy, Run
from territories.places import atlas
from territories.results import averages, charts
from territories.results.amounts import ALL, EMITTING, METRICS, PlaceAmount, amount
from territories.results.slips import LikelySlip, figure_slips, population_slips
from territories.statistics.dataset import Given, unpack
from territories.text.formatting import format_figure
from territories.text.wording import GAS_NAMES, SECTOR_NAMES, SOURCE_NAMES, needs, say_all

# Warnings serious enough to show on the place's main page, not only on the sector's.
_CAUTIONS = (
    *("implausibly-low:", "filled-by-population:", "implausible-fleet:", "no-sewage-gas:"),
    f"{PARTIAL}:",
)
# Tonnes of CO₂e per inhabitant. A slip of unit is a thousandfold, and lands outside these.
_PLAUSIBLE = {
    "electricity": (0.05, 50),
    "transport": (0.1, 50),
    "fuels": (0, 50),
    "waste": (0.005, 10),
}


@dataclass(frozen=True)
class FootprintRow:
    key: str
    name: str
    amount: PlaceAmount
    # Its own and that of each area above it, with their names.
    by_place: list[tuple[str, PlaceAmount]]
    # What the sources that are not estimated need.
    needs: list[str]
    cautions: list[str]
    has_stand_in: bool


class PlaceFootprint:
    def __init__(self, run: Run, place: str, year: int, copy: Copy | None = None) -> None:
        self.run, self.place, self.year, self.copy = run, place, year, copy
        self.names, self.name = vocabulary(), atlas().name(place)
        # A copy without a run has nothing published to be compared with.
        self.above = atlas().above(place) if run.pk else []
        stored = run.places.filter(place__in=[place, *self.above]) if run.pk else []
        self._stored = {each.place: each for each in stored}
        self.place_names = [atlas().name(each) for each in (place, *self.above)]
        self.record: PlaceRecord = unpack((copy or self._stored[place]).record)
        self.records = [self.record, *(unpack(self._stored[each].record) for each in self.above)]
        self.years = self.record["years"]
        self.at: int = self.years.index(year)

    def url(self, name: str = "place", **arguments: str) -> str:
        if self.copy:
            return reverse(f"territories:copy-{name}", kwargs={"key": self.copy.key, **arguments})
        where = {"run_id": self.run.pk, "place": self.place}
        return reverse(f"territories:{name}", kwargs=where | arguments)

    @property
    def is_municipality(self) -> bool:
        return self.place in atlas().territory.province_of

    @property
    def takes_own_figures(self) -> bool:
        return bool(self.copy or (self.is_municipality and self.run.published_at))

    @property
    def exists(self) -> bool:
        return bool(self.record["municipalities"][self.at])

    @property
    def areas(self) -> list[tuple[str, str]]:
        return [(place, atlas().name(place)) for place in self.above]

    @cached_property
    def given(self) -> dict[str, Given]:
        """The statistics of the place, the areas above it and its plants."""
        places = (place for place in (self.place, *self.above) if place in self._stored)
        given: dict[str, Given] = {place: unpack(self._stored[place].given) for place in places}
        own = given.setdefault(self.place, {})
        for indicator, years in self.copy.figures.items() if self.copy else ():
            own[indicator] = own.get(indicator, {}) | years
        links = (
            text
            for key in ("waste.plant", "wastewater.plant")
            for text in own.get(key, {}).values()
        )
        plants = {plant for text in links for plant in str(text).split("+")}
        stored = self.run.places.filter(place__in=plants).order_by("place") if plants else []
        return given | {each.place: unpack(each.given) for each in stored}

    def notes(self, sources: list[str], kind: str) -> list[str]:
        """This year's lacks or warnings, as the engine gives them."""
        parts = (self.record["sources"][key] for key in sources)
        notes = (part["lacks"] if kind == "lacks" else part["warnings"] for part in parts)
        return list(
            dict.fromkeys(n for each in notes for n, years in each.items() if self.year in years)
        )

    def needs(self, sources: list[str]) -> list[str]:
        """What those of the sources that are missing, here or in some municipality, need."""
        found, places = [], self.record["municipalities"][self.at]
        for key in sources:
            if self.record["sources"][key]["estimated"][self.at] < places:
                lacks = self.notes([key], "lacks")
                # A first estimate needs none of the method's other inputs.
                if self.run.with_estimates and "statistic:population" in lacks:
                    lacks = ["statistic:population"]
                # Nor is electricity lacking once it has a first estimate.
                if self.record["sources"]["electricity"]["estimated"][self.at] == places:
                    lacks = [lack for lack in lacks if not lack.endswith(":electricity")]
                found += needs(lacks)
        return list(dict.fromkeys(found))

    def row(self, key: str, name: object, sources: list[str]) -> FootprintRow:
        amounts = [amount(record, sources, self.year) for record in self.records]
        warnings = self.notes(sources, "warnings")
        codes = _CAUTIONS if self.is_municipality else f"{PARTIAL}:"
        return FootprintRow(
            key=key,
            name=str(name),
            amount=amounts[0],
            by_place=list(zip(self.place_names, amounts, strict=True)),
            needs=self.needs(sources),
            cautions=say_all((note for note in warnings if note.startswith(codes)), self.names),
            has_stand_in=any(note.startswith("stand-in:") for note in warnings),
        )

    def estimates(self, sources: list[str]) -> list[str]:
        """How each first estimate is made, and which data would replace it."""
        notes = self.notes(sources, "warnings")
        return say_all((note for note in notes if note.startswith(f"{ESTIMATE}:")), self.names)

    @cached_property
    def total(self) -> FootprintRow:
        return self.row(ALL, _("Total"), METRICS[ALL])

    @property
    def published_total(self) -> PlaceAmount:
        return amount(unpack(self._stored[self.place].record), METRICS[ALL], self.year)

    @property
    def all_estimates(self) -> list[str]:
        return self.estimates(METRICS[ALL])

    @cached_property
    def sectors(self) -> list[FootprintRow]:
        return [self.row(sector, SECTOR_NAMES[sector], METRICS[sector]) for sector in EMITTING]

    @property
    def incomplete(self) -> list[str]:
        return [
            row.name for row in self.sectors if row.amount.is_partial or not row.amount.is_known
        ]

    @property
    def likely_slips(self) -> list[str]:
        return [] if self.confirmation else [each.warning for each in self._slips]

    @property
    def confirmation(self) -> str:
        if not (self.copy and self.copy.is_confirmed(self.year) and self._slips):
            return ""
        names = "; ".join(each.name for each in self._slips)
        return _("Unusual figures that the planner has confirmed: %(names)s.") % {"names": names}

    @cached_property
    def _slips(self) -> list[LikelySlip]:
        """A copy's unusual figures, and then any other sector whose result is unusual."""
        if not self.copy:
            return []
        published = unpack(self._stored[self.place].given) if self.run.pk else {}
        people = self.total.amount.population
        found = [
            *population_slips(self.copy, self.year, published or self._published_elsewhere()),
            *figure_slips(self.copy, self.year, published, people, self.names),
        ]
        questioned = {each.sector for each in found}
        if self.run.pk:
            # A sector may be unusual because of published figures, which the planner cannot mend.
            return found
        text = _(
            "%(name)s: this is far from what is usual per inhabitant. Check figures and units."
        )
        for row in self.sectors:
            if row.key in _PLAUSIBLE.keys() - questioned and (tonnes := row.amount.per_person):
                least, most = _PLAUSIBLE[row.key]
                if not least < tonnes < most:
                    found.append(LikelySlip(row.key, row.name, text % {"name": row.name}))
        return found

    def _published_elsewhere(self) -> Given:
        """The town's statistics in the latest real results, for a copy that has no run."""
        run = Run.objects.light().published_real().first()
        stored = run.places.filter(place=self.place).defer("record").first() if run else None
        return unpack(stored.given) if stored else {}

    @cached_property
    def electricity_warning(self) -> str:
        """A warning, if another year shows that the region's average does not suit the town."""
        found = averages.known_electricity(self.record, self.given[self.place], self.year)
        if not (found and self.is_municipality):
            return ""
        text = _(
            "The total may be far off. Electricity is a first estimate of %(counted)s MWh, and "
            "with the municipality’s figures for %(year)s it would be %(known)s MWh. Give this "
            "year’s as your own figures."
        )
        amounts = {"counted": format_figure(found.counted), "known": format_figure(found.known)}
        return text % {"year": found.year, **amounts}

    @property
    def longest(self) -> float:
        return max(row.amount.value or 0 for row in self.sectors)

    @cached_property
    def sinks(self) -> FootprintRow:
        return self.row("sinks", SOURCE_NAMES["sinks"], METRICS["sinks"])

    @cached_property
    def energy(self) -> dict[str, tuple[FootprintRow, list[FootprintRow]]]:
        return {
            metric: (
                self.row(metric, name, METRICS[metric]),
                [self.row(key, SOURCE_NAMES[key], [key]) for key in METRICS[metric]],
            )
            for metric, name in (
                ("fossil", _("Fossil energy")),
                ("renewables", SECTOR_NAMES["renewables"]),
            )
        }

    @property
    def gases(self) -> list[tuple[str, float, bool]]:
        """Each gas's name and tonnes, and whether they include a first estimate."""
        tonnes: dict[str, float] = defaultdict(float)
        estimated = set()
        for key in METRICS[ALL]:
            for gas, series in self.record["sources"][key]["gases"].items():
                if (value := series[self.at]) is not None:
                    tonnes[gas] += value
                    if value and amount(self.record, [key], self.year).is_estimate:
                        estimated.add(gas)
        return [
            (name, tonnes[gas], gas in estimated)
            for gas, name in GAS_NAMES.items()
            if gas in tonnes
        ]

    @cached_property
    def series(self) -> list[tuple[int, list[PlaceAmount | None]]]:
        """By year and place. A total that cannot be compared with the one shown is None."""
        places = list(zip((self.place, *self.above), self.records, strict=True))
        rows = ((year, [self._comparable(*each, year) for each in places]) for year in self.years)
        # The table has no figures in a year that is left out, so nor has the chart.
        return [(year, row if row[0] else [None for _each in row]) for year, row in rows]

    @property
    def named_series(self) -> list[tuple[int, list[tuple[str, PlaceAmount | None]]]]:
        return [(year, list(zip(self.place_names, row, strict=True))) for year, row in self.series]

    @property
    def compared_totals(self) -> list[tuple[str, PlaceAmount | None]]:
        return self.named_series[self.at][1]

    def _comparable(self, place: str, record: PlaceRecord, year: int) -> PlaceAmount | None:
        total, shown = amount(record, METRICS[ALL], year), self.total.amount
        if not (total.is_known and shown.is_known):
            return total
        is_step = averages.differ_by_estimates(record, self.given[place], (year, self.year))
        return total if total.compares_with(shown) and not is_step else None

    @cached_property
    def chart(self) -> charts.SeriesChart | None:
        columns = zip(*(amounts for _year, amounts in self.series), strict=True)
        lines = [[each.per_person if each else None for each in column] for column in columns]
        if not self.total.amount.is_known or sum(value is not None for value in lines[0]) < 2:
            return None
        # A planner's years may skip some.
        span = range(self.years[0], self.years[-1] + 1)
        by_year = (dict(zip(self.years, line, strict=True)) for line in lines)
        spread = ([line.get(year) for year in span] for line in by_year)
        return charts.series_chart(span, list(zip(self.place_names, spread, strict=True)))

    @property
    def coverage_varies(self) -> bool:
        return any(amounts[0] is None for _year, amounts in self.series)
