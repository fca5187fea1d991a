import math
from decimal import Decimal
from functools import cache

import airportsdata

from sheets.text import fold

EARTH_RADIUS_KM = 6371
# The list writes these airports' degrees, minutes and seconds as if they were decimals, which
# puts Brussels 42 km from its place. These are the latitudes and longitudes that it means.
_CORRECTED_POSITIONS = {
    "ANR": (51.1894, 4.4603),
    "BRU": (50.9014, 4.4844),
    "CRL": (50.46, 4.4528),
    "KJK": (50.8186, 3.2092),
    "LGG": (50.6364, 5.4428),
    "LUX": (49.6233, 6.2044),
    "OST": (51.1989, 2.8622),
}
# The list has no passenger numbers, so these main airports of cities with several go first.
_HUBS = (
    "LHR",
    "LGW",
    "STN",
    "LTN",
    "CDG",
    "ORY",
    "FCO",
    "MXP",
    "MAD",
    "JFK",
    "ARN",
    "IST",
    "PEK",
    "HND",
)
# What people here call cities that the list names in English or in the local language.
_EXONYMS = {
    "londres": "london",
    "bruselas": "brussels",
    "brusselles": "brussels",
    "roma": "rome",
    "lisboa": "lisbon",
    "nuevayork": "newyork",
    "novayork": "newyork",
    "ginebra": "geneva",
    "viena": "vienna",
    "praga": "prague",
    "atenas": "athens",
    "atenes": "athens",
    "varsovia": "warsaw",
    "estocolmo": "stockholm",
    "estocolm": "stockholm",
    "copenhague": "copenhagen",
    "estambul": "istanbul",
    "pequin": "beijing",
    "pekin": "beijing",
    "eivissa": "ibiza",
    "mao": "menorca",
    "mahon": "menorca",
    "alacant": "alicante",
}


@cache
def _airports() -> dict[str, airportsdata.Airport]:
    return airportsdata.load("IATA")


@cache
def _searchable() -> list[tuple[str, str, str]]:
    return [(code, fold(row["city"]), fold(row["name"])) for code, row in _airports().items()]


def airport(code: str) -> airportsdata.Airport:
    return _airports()[code]


def is_airport(code: str) -> bool:
    return code in _airports()


def search_airports(text: str, limit: int = 6) -> list[str]:
    """The codes of airports whose city or name matches: Spain first, then Europe, then the rest."""
    wanted = _EXONYMS.get(fold(text), fold(text))
    if len(wanted) < 2:
        return []

    def rank(match: tuple[str, str, str]) -> tuple[int, ...]:
        code, city, name = match
        row = airport(code)
        is_spanish_namesake = row["country"] == "ES" and wanted in map(fold, row["city"].split())
        return (
            code.lower() != wanted,
            not (city.startswith(wanted) or name.startswith(wanted) or is_spanish_namesake),
            _HUBS.index(code) if code in _HUBS else len(_HUBS),
            row["country"] != "ES",
            not row["tz"].startswith("Europe"),
            "international" not in name,
        )

    found = [
        row
        for row in _searchable()
        if wanted == row[0].lower() or wanted in row[1] or wanted in row[2]
    ]
    return [code for code, _city, _name in sorted(found, key=rank)[:limit]]


def spanish_airport_of(city: str) -> str | None:
    """The code of a Spanish city's only airport, or of its main one."""
    wanted = _EXONYMS.get(fold(city), fold(city))
    found = [
        c for c, town, _name in _searchable() if town == wanted and airport(c)["country"] == "ES"
    ]
    return found[0] if len(found) == 1 else next((c for c in _HUBS if c in found), None)


def great_circle_km(start: str, end: str) -> Decimal:
    """The distance, rounded to ten metres so that floating point cannot differ between machines."""
    lat1, lon1, lat2, lon2 = map(math.radians, (*_position(start), *_position(end)))
    haversine = (
        math.sin((lat2 - lat1) / 2) ** 2
        + math.cos(lat1) * math.cos(lat2) * math.sin((lon2 - lon1) / 2) ** 2
    )
    return Decimal(f"{2 * EARTH_RADIUS_KM * math.asin(math.sqrt(min(haversine, 1))):.2f}")


def _position(code: str) -> tuple[float, float]:
    row = airport(code)
    return _CORRECTED_POSITIONS.get(code, (row["lat"], row["lon"]))
