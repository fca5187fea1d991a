from decimal import Decimal as D

import pytest

from calculator.text.formatting import format_growth, format_percentage
from calculator.text.wording import amount
from tests.support import notes, plain, result, working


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


@pytest.mark.parametrize(
    ("value", "unit", "shown"),
    [
        ("1850.5", "EUR", "1,850.50 €"),
        ("1850.00", "EUR", "1,850 €"),
        ("2345.67891", "km", "2,345.68 km"),
        ("472.931", "kWh", "472.9310 kWh"),
        ("33.333333", "km", "33.3333 km"),
        ("0.345678", "kg", "0.345678 kg"),
    ],
)
def test_euros_have_cents_and_large_amounts_few_decimals(value, unit, shown):
    assert plain(amount(D(value), unit)) == shown


@pytest.mark.django_db
def test_the_working_names_the_numbers_that_have_no_unit():
    gas = result("fuel", "natural-gas", 6200, "kWh", under="spain-2026")
    # 6,200 × 0.016 g × 27.9 = 2,767.68 g
    assert "× 27.9 (warming potential) = 2.77 kg" in " ".join(working(gas))
    flight = result("flight", "economy", 1, "trip", route=("BCN", "MAD"))
    assert "÷ 0.823 (share of seats taken) × 1 (cabin class)" in " ".join(working(flight))
    assert {"passenger-share", "load-factor", "cabin-weight"} <= {
        factor.measure for factor in flight.factors
    }


@pytest.mark.django_db
def test_no_edition_is_said_to_lack_a_figure_for_walking():
    assert "lacks" not in notes(result("transit", "walk", 5, "km", under="spain-2026"))
