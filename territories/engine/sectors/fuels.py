"""§3.7: fuels burnt in fixed installations, shared out from each province's use."""

from functools import partial

import numpy as np

from territories.engine import estimates
from territories.engine.arrays import add, times
from territories.engine.catalogue import FUEL_USES
from territories.engine.sectors import gas_oil_b
from territories.engine.sharing import (
    UNKNOWN,
    SharingWeights,
    by_indicator,
    by_population,
    known_part,
    own_alone,
    share_out,
    with_own,
)
from territories.engine.territory import AreaLevel, Array, Mask
from territories.engine.worksheet import TerritoryWorksheet

MWH_PER_TJ = 1e6 / 3600
_PROVINCE = AreaLevel.PROVINCE
_TRADING_EQUATIONS = {"natural-gas": 39, "lpg": 44, "gas-oil-c": 50, "coal": 56, "fuel-oil": 57}
_SHARED_BY = {"primary": "greenhouses", "industry": "firms.industry", "services": "firms.services"}


def diffuse_industry(sheet: TerritoryWorksheet, fuel: str, industry: Array) -> Array:
    """Industry's fuel without that of plants under emissions trading.

    What those plants burn to make power or to refine was never in the industrial total, so it is
    not subtracted.
    """
    trading = sheet.need(f"fuel.{fuel}.ets", _PROVINCE, industry != 0)
    power, cogeneration = (
        np.nan_to_num(sheet.given(f"fuel.{fuel}.ets-{part}", _PROVINCE))
        for part in ("power", "cogeneration")
    )
    heat = sheet.parameter("cogeneration-heat", where=(cogeneration > 0) & (industry != 0))
    final = np.maximum(trading - power - times(cogeneration, 1 - heat), 0)
    left = np.where((industry == 0) & np.isnan(final), 0.0, industry - final)
    return sheet.floor(left, _TRADING_EQUATIONS[fuel])


def people_with_gas(sheet: TerritoryWorksheet, where: Mask) -> SharingWeights:
    """The people served by gas, counting one household for each supply point."""
    points = by_indicator(sheet, "gas.supply-points", _PROVINCE, where)
    size = by_indicator(sheet, "household-size", _PROVINCE, where & (points.values != 0))
    people = times(points.values, size.values)
    made_from = {points.name: points.values, size.name: _where_some(points.values, size.values)}
    return SharingWeights(points.name, people, points.whole * size.whole, made_from)


def _where_some(amount: Array, values: Array) -> Array:
    return np.where(amount > 0, values, 0.0)


def people_without_gas(sheet: TerritoryWorksheet, where: Mask) -> SharingWeights:
    everyone, served = by_population(sheet, _PROVINCE, where), people_with_gas(sheet, where)
    without = sheet.floor(everyone.values - served.values, 45, where)
    made_from = {everyone.name: everyone.values, **served.made_from}
    return SharingWeights(served.name, without, everyone.whole - served.whole, made_from)


def weights(sheet: TerritoryWorksheet, fuel: str, use: str, where: Mask) -> SharingWeights:
    """The weights that share out a fuel's use in one sector. Gas goes only to connected towns."""
    if use == "residential":
        by_gas = {"natural-gas": people_with_gas, "lpg": people_without_gas}.get(fuel)
        return by_gas(sheet, where) if by_gas else by_population(sheet, _PROVINCE, where)
    if fuel != "natural-gas":
        return by_indicator(sheet, _SHARED_BY[use], _PROVINCE, where)
    network = "gas.industrial-supply" if use == "industry" else "gas.supply-points"
    supplied = np.sign(sheet.need(network, where=where))
    size = sheet.need(_SHARED_BY[use], where=where & (supplied != 0))
    made_from = {network: supplied, _SHARED_BY[use]: _where_some(supplied, size)}
    return SharingWeights(_SHARED_BY[use], times(supplied, size), UNKNOWN, made_from, supplied)


def consumption(sheet: TerritoryWorksheet) -> dict[str, Array]:
    """TJ by fuel and use, keyed by the indicator under which a town could give its own figure."""
    shares, totals = {}, []
    for fuel, uses in FUEL_USES.items():
        for use in uses:
            key = f"fuel.{fuel}.{use}"
            totals.append(total := sheet.need(key, _PROVINCE))
            if use == "industry":
                total = diffuse_industry(sheet, fuel, total)
            shares[key] = share_out(sheet, total, weights(sheet, fuel, use, total != 0), _PROVINCE)
    totals.append(total := sheet.need("fuel.gas-oil-b.primary", _PROVINCE))
    machinery = gas_oil_b.machinery_in_province(sheet, total)
    shares["fuel.gas-oil-b.farming"] = gas_oil_b.farming(sheet, machinery)
    shares["fuel.gas-oil-b.fishing"] = gas_oil_b.fishing(sheet, total - machinery)
    used = {key: with_own(sheet, share, key, _PROVINCE) for key, share in shares.items()}
    if sheet.inputs.estimating:
        homes = "fuel.lpg.residential"
        estimate = partial(estimates.home_fuel, sheet, used["fuel.gas-oil-c.residential"])
        used[homes] = sheet.or_estimate(used[homes], "fuels", estimate)
        used = known_part(sheet, used)
    return own_alone(sheet, used, totals)


def emissions(sheet: TerritoryWorksheet) -> dict[str, Array]:
    sheet.quantities |= sheet.step(consumption)
    for key, terajoules in sheet.quantities.items():
        _, fuel, use = key.split(".")
        type_ = "gas-oil" if fuel.startswith("gas-oil") else fuel
        tonnes = times(terajoules, sheet.parameter("fuel-co2", type_, where=terajoules != 0))
        sheet.parts[use] = sheet.parts.get(use, 0) + tonnes
    return {"CO2": add(sheet.parts.values())}


def energy(sheet: TerritoryWorksheet) -> dict[str, Array]:
    return {"MWh": add(sheet.step(consumption).values()) * MWH_PER_TJ}
