"""Andalusia's municipal method, for any territory. It is described in docs/territory-method.md."""

from territories.engine.calculation import calculate
from territories.engine.catalogue import FAMILIES, INDICATORS, Indicator
from territories.engine.equations import EQUATIONS
from territories.engine.results import Explanation, Record, Results
from territories.engine.sources import SECTORS, SOURCES, Account, sources_in
from territories.engine.statistics import Figure, Statistics
from territories.engine.territory import REGION, STATISTICS_YEARS, YEARS, Level, Territory

__all__ = [
    "EQUATIONS",
    "FAMILIES",
    "INDICATORS",
    "REGION",
    "SECTORS",
    "SOURCES",
    "STATISTICS_YEARS",
    "YEARS",
    "Account",
    "Explanation",
    "Figure",
    "Indicator",
    "Level",
    "Record",
    "Results",
    "Statistics",
    "Territory",
    "calculate",
    "sources_in",
]
