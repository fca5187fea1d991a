"""Every figure that the method gives, its sector, its equations and what works it out."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum

from territories.engine.catalogue import RENEWABLE_SOURCES
from territories.engine.sectors import (
    agriculture,
    electricity,
    fluorinated,
    fuels,
    livestock,
    renewables,
    sinks,
    transport,
    waste,
    wastewater,
)
from territories.engine.territory import Array
from territories.engine.worksheet import Worksheet

Method = Callable[[Worksheet], dict[str, Array]]


class Account(StrEnum):
    """Figures add up only within one. The first two are in t CO₂e, and the others in MWh."""

    EMISSIONS = "emissions"
    SINKS = "sinks"
    FOSSIL = "fossil"
    RENEWABLE = "renewable"


@dataclass(frozen=True)
class Source:
    key: str
    sector: str
    method: Method
    equations: Iterable[int]
    account: Account = Account.EMISSIONS


_FUELS, _TRAFFIC, _GRID = range(39, 58), (59, 60, 63, 70), range(65, 69)
_FOSSIL, _RENEWABLE = Account.FOSSIL, Account.RENEWABLE

_ALL = (
    Source("electricity", "electricity", electricity.emissions, (2,)),
    Source("landfill", "waste", waste.landfill, (*range(3, 10), 1)),
    Source("biogas", "waste", waste.biogas, (10, *range(4, 10), 1)),
    Source("compost", "waste", waste.compost, (11, 12, 13, 1)),
    Source("wastewater-ch4", "wastewater", wastewater.methane, (*range(14, 20), 1)),
    Source("wastewater-n2o", "wastewater", wastewater.nitrous_oxide, (20, 18, 19, 1)),
    Source("sf6", "fluorinated", fluorinated.sulphur_hexafluoride, (21,)),
    Source("hfc-pfc", "fluorinated", fluorinated.substitutes, (22,)),
    Source("soils-direct", "agriculture", agriculture.direct, (*range(23, 28), 1)),
    Source("grazing", "agriculture", agriculture.grazing, (28, 29, 1)),
    Source("soils-indirect", "agriculture", agriculture.indirect, (30, 24, 25, 29, 1)),
    Source("rice", "agriculture", agriculture.rice, (31, 32, 33, 1)),
    Source("enteric", "livestock", livestock.enteric, (34, 1)),
    Source("manure-ch4", "livestock", livestock.manure_methane, (35, 36, 1)),
    Source("manure-n2o", "livestock", livestock.manure_nitrous_oxide, (37, 1)),
    Source("fuels", "fuels", fuels.emissions, (38, *_FUELS)),
    Source("transport", "transport", transport.emissions, range(58, 64)),
    Source("sinks", "sinks", sinks.absorption, (64,), Account.SINKS),
    Source(
        "fossil-electricity", "electricity", renewables.non_renewable_electricity, _GRID, _FOSSIL
    ),
    Source("fossil-fuels", "fuels", fuels.energy, _FUELS, _FOSSIL),
    Source("fossil-transport", "transport", transport.energy, (*_TRAFFIC, 69), _FOSSIL),
    Source(
        "renewable-electricity", "renewables", renewables.renewable_electricity, _GRID, _RENEWABLE
    ),
    Source("biofuels", "renewables", renewables.biofuels, (69, *_TRAFFIC), _RENEWABLE),
    *(
        Source(key, "renewables", renewables.reported(key), (), _RENEWABLE)
        for key in RENEWABLE_SOURCES
    ),
)
SOURCES = {source.key: source for source in _ALL}
SECTORS = tuple(dict.fromkeys(source.sector for source in _ALL))


def sources_in(*accounts: Account) -> list[str]:
    return [key for key, source in SOURCES.items() if source.account in accounts]
