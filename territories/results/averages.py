"""Where a regional average stands for a figure that other years show to be very different."""

from typing import NamedTuple

from territories.engine import INDICATORS, SOURCES, PlaceRecord
from territories.engine.catalogue import ELECTRICITY_USES
from territories.engine.sectors.electricity import IMPLAUSIBLY_LOW
from territories.engine.trace import ESTIMATE
from territories.results.amounts import ALL, METRICS, amount
from territories.statistics.dataset import Given

# Of the smaller total. A lesser step does not hide a trend, and the years are still compared.
_MAX_STEP = 0.25
# Electricity is about a third of a first footprint, so these move the total by a fifth or more.
_MIN_RATIO, _MAX_RATIO = 1 / 3, 2


class KnownElectricity(NamedTuple):
    year: int
    # MWh: as it would be with that year's figures, and as it is counted.
    known: float
    counted: float


def differ_by_estimates(record: PlaceRecord, given: Given, years: tuple[int, int]) -> bool:
    """Whether two totals are far apart because one has an average where the other has a figure."""
    step = 0.0
    for source in METRICS[ALL]:
        first, second = (amount(record, [source], year) for year in years)
        bases = {_basis(record, given, source, year) for year in years}
        if len(bases) > 1 and (first.is_estimate or second.is_estimate):
            step += abs((first.per_person or 0) - (second.per_person or 0))
    least = min(amount(record, METRICS[ALL], year).per_person or 0 for year in years)
    return step > _MAX_STEP * least > 0


def _basis(record: PlaceRecord, given: Given, source: str, year: int) -> frozenset[str]:
    """The source's first estimates in that year, and its sector's figures."""
    notes, sector = record["sources"][source]["warnings"], SOURCES[source].sector
    estimates = (n for n, years in notes.items() if n.startswith(f"{ESTIMATE}:") and year in years)
    figures = (k for k in given if INDICATORS[k].sector == sector and str(year) in given[k])
    return frozenset((*estimates, *figures))


def known_electricity(record: PlaceRecord, given: Given, year: int) -> KnownElectricity | None:
    """The nearest year's electricity, if it is far from this year's first estimate."""
    if not amount(record, ["electricity"], year).is_estimate:
        return None
    at, quantities = record["years"].index(year), record["sources"]["electricity"]["quantities"]
    counted = {key: series[at] or 0 for key, series in quantities.items()}
    uses = [f"electricity.{use}" for use in ELECTRICITY_USES]
    missing = [key for key in uses if str(year) not in given.get(key, {})]
    # A year of zeros has no data.
    others = {int(y) for key in missing for y, value in given.get(key, {}).items() if value}
    if not others:
        return None
    nearest = min(sorted(others, reverse=True), key=lambda other: abs(other - year))
    figures = {key: years[str(nearest)] for key, years in given.items() if str(nearest) in years}
    # As in the engine, a use that is left out is zero, unless the figures are marked incomplete.
    is_complete = "electricity.incomplete" not in figures
    then = {key: float(figures.get(key, 0)) for key in missing if is_complete or key in figures}
    trading = float(figures.get("electricity.ets", 0))
    if "electricity.industry" in then:
        then["electricity.industry"] = max(then["electricity.industry"] - trading, 0)
    found = KnownElectricity(nearest, sum((counted | then).values()), sum(counted.values()))
    is_near = found.counted * _MIN_RATIO <= found.known <= found.counted * _MAX_RATIO
    # So low a figure is incomplete, and is no better than the average.
    is_too_low = found.known < IMPLAUSIBLY_LOW * (record["population"][at] or 0)
    return None if is_near or is_too_low else found
