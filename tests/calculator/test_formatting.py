from decimal import Decimal as D

import pytest

from calculator.text.formatting import format_growth, format_percentage
from tests.support import plain, result, working


@pytest.mark.parametrize(
    ("part", "share", "growth"),
    [
        (0, "0.0 %", "0.0 %"),
        (1, "< 0.01 %", "< +0.01 %"),
        (-1, "> -0.01 %", "> -0.01 %"),
        (44, "0.04 %", "+0.04 %"),
        (50, "0.1 %", "+0.1 %"),
        (-12_340, "-12.3 %", "-12.3 %"),
    ],
)
def test_a_small_share_is_short_and_never_zero(part, share, growth):
    assert plain(format_percentage(D(part), D(100_000))) == share
    assert plain(format_growth(part, 100_000)) == growth


@pytest.mark.django_db
def test_the_working_rounds_emissions_but_not_what_it_multiplies():
    # 1.234 × 6.056 = 7.473104
    one = result("other", "Glue", "1.234", "kg", factor=D("6.056"), scope=3)
    assert "1.2340 kg × 6.056 kg CO₂e/kg = 7.47 kg" in working(one)
    # 3 × 0.04567 = 0.13701, and 200 times that is 27.402.
    many = result("transit", "metro", 3, "km", factor=D("0.04567"), passengers=200)
    assert "0.13701 kg × 200 passengers = 27.4 kg" in working(many)
