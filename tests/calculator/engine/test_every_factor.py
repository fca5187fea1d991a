"""No shipped figure is dead weight: for each, some activity cites it in its working."""

from dataclasses import replace
from decimal import Decimal
from itertools import product

import pytest

from calculator.engine import ActivityError, calculate
from calculator.engine.kinds import KINDS
from factors.checks.measures import WITHOUT_TYPES
from factors.definitions.ranges import size_range, standard_range
from factors.models import Edition
from factors.store import factor_set
from factors.text.vocabulary import vocabulary
from factors.text.wording import subject
from tests.support import activity, edition, pinned_factors

pytestmark = pytest.mark.django_db

SHIPPED = ["occc-2013", "occc-2017", "occc-2020", "balears-2023", "spain-2025"]
DESTINATIONS = [
    "REU",
    "VLC",
    "MAD",
    "LIS",
    "OSL",
    "HEL",
    "SVO",
    "IKA",
    "DXB",
    "YYT",
    "BOS",
    "ORD",
    "DEN",
    "LAX",
    "MEX",
    "EZE",
    "CPT",
    "SIN",
]


def road_details(row):
    details = {"vehicle": row.vehicle or "car", "road": row.road}
    if row.measure == "price":
        return [{"region": row.variant}]
    if row.measure == "first-year":
        return [details | {"registered": int(row.value), "size": size} for size in (2, 10, 1600)]
    if row.measure in ("default", "same-as"):
        return [details, details | {"size": 600, "standard": "euro-4"}, details | {"size": 1600}]
    if row.size:
        details["size"] = size_range(row.size).inside
    if row.variant:
        details["engine" if row.vehicle == "motorcycle" else "weight_class"] = row.variant
    standards = sorted(standard_range(row.standard)) if row.standard else [""]
    return [details | {"standard": standard} for standard in standards]


def journeys(row, factors):
    type_ = next(r.type for r in factors.all_rows("transit", "network") if r.variant == row.vehicle)
    others = [row.type] if row.measure == "direct-distance" else []
    others += [stop.variant for stop in factors.rows("rail", row.type, "distance")]
    for other in others:
        yield activity("transit", type_, 1, "trip", route=(other, row.variant))


def attempts(row, factors):
    if row.activity == "rail":
        yield from journeys(row, factors)
    elif row.activity == "flight":
        for code, cabin in product(DESTINATIONS, ("economy", "premium")):
            yield activity("flight", cabin, 1, "trip", route=("BCN", code))
    elif row.activity == "gas":
        yield activity("refrigerant", row.type, 1, "kg")
    elif row.measure == "threshold":
        yield activity("refrigerant", "SF6", 1, "kg", charge=100)
    elif row.measure == "network":
        stops = (r for r in factors.all_rows("rail", "distance") if r.vehicle == row.variant)
        yield activity(
            "transit", row.type, 1, "trip", route=(next(stops).variant, next(stops).variant)
        )
    else:
        details = (
            [{"vehicle": row.vehicle or "industrial"}] if row.activity == "machinery" else [{}]
        )
        if row.activity == "road":
            details = road_details(row)
        elif row.variant in ("boiler", "engine"):
            details = [{"appliance": row.variant}]
        types = ["petrol", "diesel"]
        if row.type or row.activity in WITHOUT_TYPES:
            types = [row.type]
        for type_, unit, more in product(types, KINDS[row.activity].units, details):
            yield activity(row.activity, type_, Decimal(10), unit, **more)


def with_one_aircraft(factors):
    """An official may move the distance at which the larger aircraft takes over."""
    for seats in factors.all_rows("flight", "seats"):
        others = (row for row in factors.factors if row.measure != "seats")
        yield replace(factors, factors=(*others, replace(seats, size="")))


def is_used(row, owner, users):
    for factors in users:
        for attempt in attempts(row, owner):
            try:
                if row in calculate(attempt, factors, row.year or factors.last_year).factors:
                    return True
            except ActivityError:
                continue
    return False


def test_these_are_the_shipped_editions():
    assert set(Edition.objects.values_list("key", flat=True)) >= set(SHIPPED)


@pytest.mark.parametrize("key", SHIPPED)
def test_every_factor_is_put_to_use(key):
    owner = factor_set(edition(key))
    # A density may serve only an edition that borrows it.
    borrowers = [
        each for other in SHIPPED if owner in (each := factor_set(edition(other))).layers[1:]
    ]
    users = [owner, *borrowers, *with_one_aircraft(owner)]
    library = pinned_factors(key).library
    users = [replace(each, library=library) for each in users]

    unused = [row for row in owner.factors if not is_used(row, owner, users)]

    assert owner.factors
    assert [subject(row, vocabulary()) + " " + row.measure for row in unused] == []
