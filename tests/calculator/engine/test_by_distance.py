"""Expected grams a kilometre are those of the 2017 guide's annex 3.2.2."""

from decimal import Decimal as D

import pytest

from calculator.engine import ActivityError
from tests.support import result, warnings

pytestmark = pytest.mark.django_db


def grams(type_, **details):
    return result("road", type_, 1000, "km", **details).kg


@pytest.mark.parametrize(("under", "year"), [("occc-2017", 2016), ("spain-2026", 2025)])
def test_a_hybrid_needs_no_euro_standard(under, year):
    hybrid = result("road", "hybrid", 1000, "km", vehicle="car", under=under, year=year)
    assert (hybrid.kg, hybrid.warnings) == (D("99.89"), ())


def test_an_assumed_standard_warns_where_it_chooses_the_row():
    car = result("road", "petrol", 1000, "km", vehicle="car", size=1600)
    assert "assumed: Euro 1 and later" in str(warnings(car))


def test_a_trucks_weight_is_never_ignored():
    with pytest.raises(ActivityError) as refusal:
        grams("diesel", vehicle="truck", size=5, road="urban")
    assert refusal.value.field == "vehicle"
    assert grams("diesel", vehicle="rigid-truck", size=5, road="urban") == D("479.17")
    assert grams("diesel", vehicle="truck", road="urban") == D("1499.71")


def test_an_everyday_blend_takes_its_fuels_rows():
    assert grams("B7", vehicle="car", size=1600) == D("165.37")


def test_a_vans_year_suggests_its_standard():
    van = result("road", "petrol", 1, "km", vehicle="van", size=1.8, registered=2015)
    assert "enter that instead of the year" in warnings(van)
