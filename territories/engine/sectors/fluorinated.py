"""§3.4: the region's fluorinated gases, which are given in t CO₂e, shared out."""

from territories.engine.arrays import add
from territories.engine.catalogue import ELECTRICITY_USES
from territories.engine.sectors.electricity import consumption
from territories.engine.sharing import Weights, by_population, share_out, with_own
from territories.engine.territory import Array, Level
from territories.engine.worksheet import Worksheet


def _shared(sheet: Worksheet, key: str, weights: Weights) -> Array:
    shares = share_out(sheet, sheet.need(key, Level.REGION), weights, Level.REGION)
    return with_own(sheet, shares, key, Level.REGION)


def sulphur_hexafluoride(sheet: Worksheet) -> dict[str, Array]:
    def regional(use: str) -> Array:
        return sheet.given(f"electricity.{use}", Level.REGION, False)

    whole = add(map(regional, ELECTRICITY_USES)) - regional("ets")
    weights = Weights("electricity", add(sheet.step(consumption).values()), whole)
    return {"SF6": _shared(sheet, "fgas.sf6", weights)}


def substitutes(sheet: Worksheet) -> dict[str, Array]:
    return {"HFC-PFC": _shared(sheet, "fgas.hfc-pfc", by_population(sheet, Level.REGION))}
