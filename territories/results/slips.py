"""A planner's figures that look like slips of unit. They are counted, and questioned."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from factors.text.vocabulary import Vocabulary
from territories.engine import INDICATORS
from territories.engine.catalogue import FUEL_USES
from territories.models import Copy
from territories.statistics.dataset import Given
from territories.statistics.units import unit_label
from territories.text.formatting import format_statistic
from territories.text.indicators import INPUT_NAMES, indicator_name, indicator_unit

# The least and the most for each inhabitant, in the indicator's unit. A typical town's figure is
# well inside, and a thousand times it is outside. The upper limits for electricity leave out
# three of the 718 municipalities in IECA's figures for 2019.
_PER_INHABITANT = {
    "electricity.agriculture": (0, 10),
    "electricity.industry": (0, 100),
    "electricity.commerce": (0, 15),
    "electricity.residential": (0.1, 15),
    "electricity.administration": (0, 15),
    "electricity.other": (0, 5),
    "electricity.ets": (0, 100),
    "road-fuel.petrol": (0.0001, 0.2),
    "road-fuel.diesel": (0.0003, 0.6),
    "road-fuel.lpg": (0, 0.02),
    **{
        f"fuel.{fuel}.{use}": (0, 0.05 if use in ("residential", "services") else 0.5)
        for fuel, uses in FUEL_USES.items()
        for use in uses
    },
    "waste.generated": (0.05, 10),
    "waste.landfilled": (0.005, 10),
    "waste.composted": (0, 5),
    "fgas.sf6": (0, 0.5),
    "fgas.hfc-pfc": (0, 5),
}
# Kilograms a year. Less is a figure in tonnes, or for a day.
_LEAST_WASTE_RATE = 50
# A digit too many or too few is far beyond this, and a few years' growth is not.
_MAX_POPULATION_RATIO = 2


class LikelySlip(NamedTuple):
    sector: str
    name: str
    warning: str


def population_slips(copy: Copy, year: int, published: Given) -> Iterator[LikelySlip]:
    """Compares it with the nearest year's, since nearly every estimate is a multiple of it."""
    own = copy.figures.get("population", {}).get(str(year))
    known = {int(y): float(value) for y, value in published.get("population", {}).items() if value}
    if not (own and known):
        return
    nearest = min(known, key=lambda each: abs(each - year))
    if not 1 / _MAX_POPULATION_RATIO < own / known[nearest] < _MAX_POPULATION_RATIO:
        text = _("The population given is %(own)s, and that published for %(year)s is %(known)s.")
        people = {"own": format_statistic(own), "known": format_statistic(known[nearest])}
        yield LikelySlip("", str(INPUT_NAMES["population"]), text % {"year": nearest, **people})


def figure_slips(
    copy: Copy, year: int, published: Given, population: float | None, names: Vocabulary
) -> Iterator[LikelySlip]:
    """Compares each figure with the published one, or else with what is usual per inhabitant."""
    for key, indicator in INDICATORS.items():
        own = copy.figures.get(key, {}).get(str(year))
        if not own or isinstance(own, str) or key == "population":
            continue
        if known := published.get(key, {}).get(str(year)):
            if 0.1 < own / float(known) < 10:
                continue
            text = _(
                "%(name)s: %(value)s is ten times or more off the published figure. Check its unit."
            )
        elif _is_usual(key, own, population):
            continue
        else:
            text = _(
                "%(name)s: %(value)s is far from what is usual for the population. Check its unit."
            )
        named = {"name": indicator_name(key, names), "value": _as_typed(copy, key, str(year))}
        yield LikelySlip(indicator.sector, named["name"], text % named)


def _is_usual(key: str, value: float, population: float | None) -> bool:
    if key == "waste.rate":
        return value >= _LEAST_WASTE_RATE
    if key not in _PER_INHABITANT or not population:
        return True
    least, most = _PER_INHABITANT[key]
    return least < value / population < most


def _as_typed(copy: Copy, key: str, year: str) -> str:
    if typed := copy.typed.get(key, {}).get(year):
        return f"{format_statistic(typed[0])} {unit_label(typed[1])}"
    return f"{format_statistic(copy.figures[key][year])} {indicator_unit(key)}".strip()
