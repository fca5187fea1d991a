"""Airports in the user's language. Their list is in English, so Babel names the places."""

import re

from babel import Locale

from calculator.engine.airports import airport
from factors.text.languages import language
from factors.text.wording import country_name
from sheets.text import fold

_GENERIC_WORDS = re.compile(r"\b(International|Regional|Airport)\b")


def airport_label(code: str) -> str:
    """Such as "LGW · Londres, Gatwick (Reino Unido)"."""
    row = airport(code)
    city = row["city"] or row["subd"]
    own_name = _GENERIC_WORDS.sub("", row["name"])
    own_name = re.sub(rf"^{re.escape(city)}(?=[\s/-]|$)", "", own_name)
    names = (_city_name(city, row["tz"]), " ".join(own_name.split()).strip(" -/"))
    return f"{code} · {', '.join(filter(None, names))} ({country_name(row['country'])})"


def _city_name(city: str, time_zone: str) -> str:
    """Babel translates only the cities that name a time zone, which most capitals do."""
    if fold(time_zone.rpartition("/")[2]) != fold(city):
        return city
    return str(Locale(language()).time_zones.get(time_zone, {}).get("city", city))
