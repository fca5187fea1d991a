"""First estimates, from public totals and rates per inhabitant. They are no part of the method.

Each takes the cells that are wanted, and is called through `sheet.or_estimate`. Those of waste,
waste water and livestock are in their sectors' modules.
"""

from dataclasses import replace

import numpy as np

from territories.engine.arrays import add, first_known
from territories.engine.catalogue import ELECTRICITY_USES, VEHICLE_CLASSES
from territories.engine.sharing import (
    SharingWeights,
    by_population,
    population,
    share_out,
    with_known,
)
from territories.engine.territory import AreaLevel, Array, Mask
from territories.engine.worksheet import TerritoryWorksheet

# Vehicles per inhabitant. Nine in ten municipalities have from 0.7 to 1.3. Far more are rental
# firms' fleets, and far fewer mean a new municipality whose vehicles are listed under its parent.
MIN_VEHICLES, MAX_VEHICLES = 0.5, 2
_REGION = AreaLevel.REGION


def _inhabitants(sheet: TerritoryWorksheet, where: Mask) -> SharingWeights:
    """With the edition's population of the region, unless every town's or its own is loaded."""
    people = by_population(sheet, _REGION, where)
    is_needed = np.isnan(people.whole) & (np.isnan(people.values) & sheet.exists).any(axis=0)
    shipped = sheet.parameter("region-population", where=where & is_needed)
    return replace(people, whole=first_known(people.whole, shipped))


def _vehicles(sheet: TerritoryWorksheet, fuel: str, where: Mask) -> Array:
    """Of one fuel or, for "total", of all."""
    classes = (key for key, burns in VEHICLE_CLASSES.items() if fuel in (burns, "total"))
    by_class = add(sheet.given(f"vehicles.{key}", where=where) for key in classes)
    return first_known(sheet.given(f"registered.{fuel}", where=where), by_class)


def _drivers(sheet: TerritoryWorksheet, fuel: str, where: Mask) -> SharingWeights:
    """Each town's vehicles, as the number of people who have that many on the region's average.

    A town with no fleet, or with an implausible one, can then count by its population.
    """
    people = _inhabitants(sheet, where)
    if fuel == "lpg":
        return people
    kinds = {kind: _vehicles(sheet, kind, where) for kind in ("total", "petrol", "diesel")}
    per_person = first_known(kinds["total"], kinds["petrol"] + kinds["diesel"]) / people.values
    plausible = (per_person >= MIN_VEHICLES) & (per_person <= MAX_VEHICLES)
    sheet.warn("implausible-fleet", "", where & ~plausible & ~np.isnan(per_person))
    sheet.warn("no-fleet", "", where & np.isnan(per_person))
    by_fleet = first_known(
        *(
            kinds[kind] / sheet.parameter("vehicles-per-person", kind, where=where & plausible)
            for kind in (fuel, "total")
        ),
        people.values,
    )
    return replace(people, values=np.where(plausible, by_fleet, people.values))


def road_fuel(sheet: TerritoryWorksheet, fuel: str, known: Array, where: Mask) -> Array:
    """TJ. The towns whose fuel is not `known` share what the others leave of the region's."""
    key = f"road-fuel.{fuel}"
    sold = sheet.given(key, _REGION, where)
    if sheet.inputs.rows("region-road-fuel", fuel):
        tonnes = sheet.parameter("region-road-fuel", fuel, where=where & np.isnan(sold))
        sold = first_known(sold, tonnes * sheet.parameter("fuel-energy", fuel) / 1000)
    shares = share_out(sheet, sold, _drivers(sheet, fuel, where), _REGION)
    return with_known(sheet, shares, known, key, _REGION)


def fluorinated_gas(sheet: TerritoryWorksheet, gas: str, known: Array, where: Mask) -> Array:
    """Tonnes of CO₂e by population, from the region's total or else from Spain's."""
    key = f"fgas.{gas}"
    regional = sheet.given(key, _REGION, where)
    national = where & np.isnan(regional)
    in_spain = sheet.parameter("national-fgas", gas, where=national)
    per_person = in_spain / sheet.parameter("national-population", where=national)
    shares = share_out(sheet, regional, _inhabitants(sheet, where & ~national), _REGION)
    shares = with_known(sheet, shares, known, key, _REGION)
    return first_known(shares, per_person * sheet.step(population, where))


def electricity(sheet: TerritoryWorksheet, use: str, where: Mask) -> Array:
    """MWh, at the mean of the towns that report if most do, and else at the edition's rate."""
    people = sheet.step(population, where)
    uses = {each: sheet.given(f"electricity.{each}", where=False) for each in ELECTRICITY_USES}
    is_complete = sheet.given("electricity.incomplete", where=False) != 1
    reports = (add(uses.values()) > 0) & is_complete & (people > 0)
    most_report = 2 * reports.sum(axis=0) > sheet.exists.sum(axis=0)
    mean = np.where(reports, uses[use], 0).sum(axis=0) / np.where(reports, people, 0).sum(axis=0)
    shipped = sheet.parameter("electricity-per-person", use, where=where & ~most_report) / 1000
    return np.asarray(np.where(most_report, mean, shipped) * people)


def home_fuel(sheet: TerritoryWorksheet, heating_oil: Array, where: Mask) -> Array:
    """TJ of the oil products that homes burn, which are mostly butane, less any known heating oil.

    Where heating oil alone is above the average, that says nothing of butane, which stays unknown.
    """
    per_person = sheet.parameter("home-fuel-per-person", where=where) / 1000
    rest = per_person * sheet.step(population, where) - np.nan_to_num(heating_oil)
    return np.where(rest >= 0, rest, np.nan)
