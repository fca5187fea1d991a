"""Airports in the user's language. Their list is in English, so Babel names the places."""

import re
from functools import cache
from typing import NamedTuple

import airportsdata
from babel import Locale

from factors.text.languages import language
from factors.text.wording import country_name
from sheets.text import fold

_GENERIC_WORDS = re.compile(r"\b(International|Regional|Airport)\b")


class _Airport(NamedTuple):
    name: str
    city: str
    country: str
    time_zone: str


@cache
def _airports() -> dict[str, _Airport]:
    return {
        code: _Airport(row["name"], row["city"] or row["subd"], row["country"], row["tz"])
        for code, row in airportsdata.load("IATA").items()
    }


def airport_label(code: str) -> str:
    """Such as "LGW · Londres, Gatwick (Reino Unido)"."""
    airport = _airports()[code]
    own_name = _GENERIC_WORDS.sub("", airport.name)
    own_name = re.sub(rf"^{re.escape(airport.city)}(?=[\s/-]|$)", "", own_name)
    names = (_city(airport), " ".join(own_name.split()).strip(" -/"))
    return f"{code} · {', '.join(filter(None, names))} ({country_name(airport.country)})"


def _city(airport: _Airport) -> str:
    """Babel translates only the cities that name a time zone, which most capitals do."""
    if fold(airport.time_zone.rpartition("/")[2]) != fold(airport.city):
        return airport.city
    return str(Locale(language()).time_zones.get(airport.time_zone, {}).get("city", airport.city))
