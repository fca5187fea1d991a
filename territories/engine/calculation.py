"""Works out every source for every municipality and year."""

from collections.abc import Iterable

import numpy as np

from factors.factorset import FactorSet
from territories.engine.arrays import add
from territories.engine.inputs import Inputs
from territories.engine.results import Outcome, Results
from territories.engine.sharing import population
from territories.engine.sources import SOURCES, Source
from territories.engine.statistics import Statistics
from territories.engine.territory import YEARS, Array, Mask
from territories.engine.trace import Trace
from territories.engine.worksheet import Worksheet


def calculate(statistics: Statistics, edition: FactorSet, years: Iterable[int]) -> Results:
    """A year's results do not depend on which other years are asked for."""
    years = tuple(sorted(set(years)))
    if not years or not set(years) <= set(YEARS):
        raise ValueError(f"The years must be within {YEARS[0]}-{YEARS[-1]}")
    sheet = Worksheet(Inputs(statistics, edition), years)
    outcomes = {key: outcome(sheet.over(years), source) for key, source in SOURCES.items()}
    invented = statistics.invented or any(row.invented for row in edition.factors)
    people = sheet.step(population)
    return Results(statistics.territory, years, invented, sheet.exists, people, outcomes)


def co2_equivalent(sheet: Worksheet, gas: str, tonnes: Array) -> Array:
    """The fluorinated gases are given as CO₂e."""
    return tonnes * sheet.parameter("gwp", gas) if gas in ("CH4", "N2O") else tonnes


def outcome(sheet: Worksheet, source: Source) -> Outcome:
    # Missing figures are NaN, and are meant to spread.
    with np.errstate(invalid="ignore", divide="ignore"):
        amounts = {gas: co2_equivalent(sheet, gas, t) for gas, t in source.method(sheet).items()}
    total = add(amounts.values())
    estimated = sheet.exists & np.isfinite(total)

    def within(arrays: dict[str, Array], where: Mask) -> dict[str, Array]:
        return {key: np.where(where, values, np.nan) for key, values in arrays.items()}

    def only(masks: dict[str, Mask], where: Mask) -> dict[str, Mask]:
        return {key: found for key, mask in masks.items() if (found := mask & where).any()}

    trace = sheet.trace
    return Outcome(
        total=np.where(estimated, total, np.nan),
        gases=within({gas: t for gas, t in amounts.items() if gas != "MWh"}, estimated),
        parts=within(sheet.parts, estimated),
        quantities=within(sheet.quantities, sheet.exists),
        trace=Trace(
            only(trace.lacks, sheet.exists & ~estimated),
            only(trace.warnings, estimated),
            trace.indicators,
            trace.parameters,
        ),
    )
