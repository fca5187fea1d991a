"""§3.1: electricity, less that of plants under emissions trading."""

from functools import partial

import numpy as np

from territories.engine import estimates
from territories.engine.arrays import add, first_known, ratio, times
from territories.engine.catalogue import ELECTRICITY_USES
from territories.engine.sharing import area_sum, by_population, known_part, population
from territories.engine.territory import AreaLevel, Array
from territories.engine.worksheet import TerritoryWorksheet

# Suppliers' labels count from this year.
FIRST_SUPPLIER_YEAR = 2015
# MWh a person. Andalusia's median municipality uses over five times as much.
IMPLAUSIBLY_LOW = 0.5


def consumption(sheet: TerritoryWorksheet) -> dict[str, Array]:
    """MWh by use. Plants under emissions trading are subtracted from industry only."""
    uses = _reported_or_filled(sheet)
    incomplete = sheet.given("electricity.incomplete") == 1
    for use, used in uses.items():
        unknown = incomplete & np.isnan(sheet.given(f"electricity.{use}", as_given=True))
        estimate = partial(estimates.electricity, sheet, use)
        uses[use] = sheet.or_estimate(np.where(unknown, np.nan, used), "electricity", estimate)
    counted = known_part(sheet, {f"electricity.{use}": used for use, used in uses.items()})
    uses = dict(zip(uses, counted.values(), strict=True))
    trading = np.nan_to_num(sheet.given("electricity.ets"))
    listed = ~np.isnan(sheet.given("electricity.ets", as_given=True))
    sheet.warn("no-trading", "", ~listed.any(axis=0) & (uses["industry"] > 0))
    return uses | {"industry": sheet.floor(uses["industry"] - trading, 2)}


def _reported_or_filled(sheet: TerritoryWorksheet) -> dict[str, Array]:
    """MWh by use.

    A town with zero in every use has no data, and gets the region's use per person.
    """
    uses = {use: sheet.need(f"electricity.{use}") for use in ELECTRICITY_USES}
    total = add(uses.values())
    reported = total > 0
    per_person = ratio(total, sheet.step(population, False))
    is_complete = sheet.given("electricity.incomplete", where=False) != 1
    sheet.warn(
        "implausibly-low", "", is_complete & (per_person > 0) & (per_person < IMPLAUSIBLY_LOW)
    )
    people = by_population(sheet, AreaLevel.REGION, ~reported)
    # Divide by the people of the towns that report, so that filling in the others does not change
    # the region's mean.
    reporting = area_sum(sheet, times(np.sign(total), people.values), AreaLevel.REGION)
    everyone = first_known(people.whole, area_sum(sheet, people.values, AreaLevel.REGION))
    rates = {
        use: first_known(
            area_sum(sheet, values, AreaLevel.REGION) / reporting,
            sheet.given(f"electricity.{use}", AreaLevel.REGION, ~reported) / everyone,
        )
        for use, values in uses.items()
    }
    known = np.isfinite(add(rates.values())) & (add(rates.values()) > 0)
    sheet.warn("filled-by-population", "", ~reported & known)
    sheet.lack("everywhere", "electricity", (total == 0) & ~known)
    complete = ~np.isnan(area_sum(sheet, total, AreaLevel.REGION))
    sheet.lack("everywhere", "population", (total == 0) & complete & np.isnan(reporting))
    return {
        use: np.where(reported, uses[use], np.where(known, rates[use] * people.values, np.nan))
        for use in uses
    }


def supplier_label(sheet: TerritoryWorksheet, key: str) -> Array:
    """A figure of the administration's own supplier, or NaN."""
    too_early = sheet.year < FIRST_SUPPLIER_YEAR
    label = sheet.given(key, where=~too_early)
    sheet.warn("own-figure", key, ~too_early & ~np.isnan(label))
    sheet.warn("supplier-too-early", "", too_early & ~np.isnan(label))
    return np.where(too_early, np.nan, label)


def emissions(sheet: TerritoryWorksheet) -> dict[str, Array]:
    grid = sheet.parameter("grid-factor")
    factors = {"administration": first_known(supplier_label(sheet, "supplier.factor"), grid)}
    for use, megawatt_hours in sheet.step(consumption).items():
        sheet.quantities[f"electricity.{use}"] = megawatt_hours
        sheet.parts[use] = megawatt_hours * factors.get(use, grid)
    return {"CO2": add(sheet.parts.values())}
