from decimal import Decimal as D

import pytest

from calculator.engine import ActivityError
from calculator.engine.airports import great_circle_km, search_airports
from tests.support import result, warnings

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("under", "fuel", "details", "grams"),
    [
        ("occc-2017", "petrol", {"vehicle": "car"}, "193.91"),
        ("occc-2017", "petrol", {"vehicle": "car", "road": "urban"}, "232.85"),
        ("occc-2017", "petrol-98", {"vehicle": "car", "size": 1400, "registered": 1990}, "226.22"),
        ("occc-2017", "diesel", {"vehicle": "car", "size": 2000, "standard": "euro-6"}, "165.37"),
        ("occc-2017", "diesel", {"vehicle": "car", "size": 1300}, "114.26"),
        ("occc-2017", "hybrid", {"vehicle": "car"}, "99.89"),
        (
            "occc-2017",
            "diesel",
            {"vehicle": "van", "standard": "euro-5", "road": "rural"},
            "185.83",
        ),
        ("occc-2017", "diesel", {"vehicle": "van", "registered": 2012, "road": "rural"}, "186.21"),
        ("occc-2017", "diesel", {"vehicle": "rigid-truck", "size": 18, "road": "rural"}, "525.19"),
        ("occc-2017", "diesel", {"vehicle": "rigid-truck", "size": 18}, "631.42"),
        ("occc-2017", "diesel", {"vehicle": "rigid-truck", "road": "rural"}, "570.09"),
        ("occc-2017", "petrol", {"vehicle": "motorcycle", "size": 600, "road": "urban"}, "124.34"),
        (
            "occc-2020",
            "petrol",
            {"vehicle": "motorcycle", "size": 125, "standard": "euro-4"},
            "54.94",
        ),
        ("occc-2020", "diesel", {"vehicle": "articulated-truck", "size": 55}, "1006.61"),
        ("occc-2020", "diesel", {"vehicle": "van", "size": 2, "standard": "euro-6"}, "187.91"),
        ("spain-2025", "petrol", {"vehicle": "car"}, "193.91"),
        ("spain-2025", "petrol", {"vehicle": "car", "size": 1600, "registered": 2018}, "160.93"),
        ("occc-2013", "diesel", {"vehicle": "car", "size": 1900, "road": "urban"}, "215.90"),
    ],
)
def test_the_row_for_a_vehicle(under, fuel, details, grams):
    assert result("road", fuel, 1000, "km", under=under, **details).kg == D(grams)


def test_assumptions_warn_and_known_vehicles_do_not():
    assert "assumed" in warnings(result("road", "petrol", 1, "km", vehicle="car"))
    assert not result(
        "road", "petrol", 1, "km", vehicle="car", size=1600, standard="euro-4"
    ).warnings


def test_the_aggregated_truck_figure_is_kept_with_a_warning():
    outcome = result(
        "road", "diesel", 1000, "km", vehicle="rigid-truck", weight_class="heavy", road="rural"
    )
    assert outcome.kg == D("458.70")
    assert "685.59" in warnings(outcome)


@pytest.mark.parametrize(
    ("fuel", "unit", "details", "field"),
    [
        ("petrol", "km", {}, "vehicle"),
        ("petrol", "km", {"vehicle": "coach"}, "vehicle"),
        ("petrol", "km", {"vehicle": "moped", "road": "motorway"}, "road"),
        ("petrol", "km", {"vehicle": "motorcycle"}, "size"),
        ("petrol", "km", {"vehicle": "car", "size": 1.6}, "size"),
        ("diesel", "km", {"vehicle": "truck", "size": 12000}, "size"),
        ("diesel", "km", {"vehicle": "coach", "size": 24}, "road"),
        ("diesel", "km", {"vehicle": "car", "registered": 2020}, "registered"),
        ("electric", "km", {"battery": 50}, "range"),
        ("diesel", "EUR", {"region": "ES-CN"}, "price"),
        ("petrol-98", "EUR", {"region": "ES-MD"}, "price"),
        ("diesel", "l", {"occupants": 2, "passengers": 3}, "passengers"),
    ],
)
def test_what_is_missing_is_asked_for(fuel, unit, details, field):
    with pytest.raises(ActivityError) as caught:
        result("road", fuel, 100, unit, **details)
    assert caught.value.field == field


def test_the_vehicle_is_needed_only_where_the_factor_depends_on_it():
    with pytest.raises(ActivityError) as caught:
        result("road", "diesel", 1, "l", under="balears-2023")
    assert caught.value.field == "vehicle"


def test_an_electric_car_by_its_battery_and_range():
    assert result("road", "electric", 1000, "km", battery=50, range=400, under="occc-2020").kg == D(
        "31.25"
    )


def test_a_coach_for_each_passenger():
    outcome = result(
        "road",
        "diesel",
        100,
        "km",
        vehicle="coach",
        size=15,
        road="rural",
        occupants=50,
        passengers=2,
    )
    assert outcome.kg == D("66.169") * 2 / 50


def test_a_price_of_another_year_warns():
    assert "price is of 2016" in warnings(result("road", "diesel", 101, "EUR", year=2019))
    assert not result("road", "diesel", 101, "EUR", year=2016).warnings


def test_biodiesel_in_euros():
    assert result("road", "B30", "100.7", "EUR").kg == D("183.1")


@pytest.mark.parametrize(("fuel", "kg"), [("biodiesel", "183.1"), ("bioethanol", "218.0")])
def test_an_unknown_blend_takes_the_guides_default(fuel, kg):
    outcome = result("road", fuel, 100, "l")
    assert outcome.kg == D(kg)
    assert outcome.warnings


def test_freight_by_distance_and_load():
    assert result("freight", "rail-electric", 500, "km", load=20).kg == D("202.6")


@pytest.mark.parametrize(
    ("type_", "route", "km", "grams"),
    [
        ("regional", ("barcelona sants", "GIRONA"), D("205.6") - 99, "33.25"),
        ("fgc", ("Rubí", "Sant Cugat", "Bellaterra"), D("3.3") + D("4.4"), "34.32"),
        ("long-distance", ("Bilbao", "Barcelona"), 652, "31.44"),
    ],
)
def test_rail_distances(type_, route, km, grams):
    assert result("transit", type_, 1000, "trip", route=route).kg == km * D(grams)


@pytest.mark.parametrize(
    "route", [("Rubí", "Bellaterra"), ("Rubí", "Atlantis"), ("Rubí", "Rubí"), ("Rubí",)]
)
def test_two_branches_are_never_subtracted(route):
    with pytest.raises(ActivityError) as caught:
        result("transit", "fgc", 1, "trip", route=route)
    assert caught.value.field == "route"


def test_a_doubtful_kilometre_point_warns():
    assert "266.8" in warnings(
        result("transit", "regional", 1, "trip", route=("Tàrrega", "Manresa"))
    )


def test_a_sound_distance_is_preferred_to_a_doubtful_one():
    route = ("Sant Vicenç de Calders", "Barcelona-Sants")
    assert result("transit", "regional", 1000, "trip", route=route).kg == D("59.6") * D("33.25")


@pytest.mark.parametrize(
    ("route", "kg"), [("BCN MAD", "147.8"), ("BCN BRU", "225.2"), ("bcn lhr den", "1250.0")]
)
def test_flight_estimates(route, kg):
    outcome = result("flight", "", 1, "return-trip", route=tuple(route.split()))
    assert round(outcome.kg, 1) == D(kg)
    assert outcome.estimated
    assert "estimate" in warnings(outcome)


@pytest.mark.parametrize(
    ("code", "km"),
    # By the spherical law of cosines, from the positions in airportsdata's release 20250224.
    [
        ("ANR", 1115),
        ("BRU", 1084),
        ("CRL", 1035),
        ("KJK", 1062),
        ("LGG", 1070),
        ("LUX", 980),
        ("OST", 1103),
    ],
)
def test_airports_that_the_list_misplaces_are_in_their_place(code, km):
    assert great_circle_km("BCN", code) == pytest.approx(km, abs=1)


@pytest.mark.parametrize(("end", "times"), [("MAD", 1), ("JFK", 2)])
def test_premium_counts_double_on_long_legs(end, times):
    economy, premium = (
        result("flight", cabin, 1, "trip", route=("BCN", end), passengers=3).kg
        for cabin in ("economy", "premium")
    )
    assert round(premium / economy, 6) == times


@pytest.mark.parametrize(
    ("text", "code"), [("barcelona", "BCN"), ("Málaga", "AGP"), ("Londres", "LHR"), ("den", "DEN")]
)
def test_airport_search(text, code):
    assert code in search_airports(text)


def test_the_likeliest_airports_come_first():
    assert search_airports("Palma")[:2] == ["PMI", "SPC"]
    assert search_airports("Londres")[:3] == ["LHR", "LGW", "STN"]
