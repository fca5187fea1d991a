"""Suppliers, guarantees of origin and scope 2 by location, under the national edition."""

from decimal import Decimal as D

import pytest

from calculator.engine import calculate
from calculator.engine.summary import CalculatedActivity, Summary
from factors.store import factor_set
from tests.support import activity, edition, notes, result, warnings, working

pytestmark = pytest.mark.django_db
# For 1,000 kWh in 2025: the mix without guarantees, Endesa's label, and all generation.
MIX, ENDESA, GENERATION = 258, 255, D("153.6")


def national(*described, **details):
    return result(*described, under="spain-2026", **details)


def bought_from(name, **details):
    return national("electricity", "supplier", 1000, "kWh", supplier=name, **details)


@pytest.mark.parametrize(
    ("written", "listed"),
    [
        ("Endesa Energía", "ENDESA ENERGÍA S.A.U."),
        ("endesa energia, s.a.", "ENDESA ENERGÍA S.A.U."),
        ("ENDESA ENERGIA SA Unipersonal", "ENDESA ENERGÍA S.A.U."),
        ("iberdrola clientes", "IBERDROLA CLIENTES, S.A.U."),
        ("Holaluz", "HOLALUZ-CLIDOM, S.A"),
        ("Som Energia", "SOM ENERGIA SCCL"),
        ("Total Energies Clientes", "TOTALENERGIES CLIENTES S.A.U."),
        ("Factor Energía", "FACTOR ENERGÍA, S.A."),
    ],
)
def test_a_supplier_is_recognised_as_people_write_it(written, listed):
    outcome = bought_from(written)
    assert working(outcome)[0] == f"Supplier: {listed}"
    assert not outcome.warnings


def test_a_supplier_takes_its_label_of_the_year():
    assert bought_from("Endesa Energía").kg == ENDESA
    assert bought_from("Endesa Energía", year=2024).kg == 275


@pytest.mark.parametrize(
    ("written", "candidate"),
    [("Iberdrola", "IBERDROLA CLIENTES"), ("Endessa", "ENDESA"), ("Naturgy", "NATURGY IBERIA")],
)
def test_a_name_that_may_mean_a_listed_supplier_takes_the_mix_and_asks(written, candidate):
    outcome = bought_from(written)
    assert outcome.kg == MIX
    assert candidate in warnings(outcome)


@pytest.mark.parametrize("written", ["Llum de Vilaxica SL", "Energía", "Eléctrica"])
def test_an_unlisted_supplier_takes_the_mix_with_a_note(written):
    outcome = bought_from(written)
    assert (outcome.kg, outcome.warnings) == (MIX, ())
    assert "not on the list of suppliers for 2025" in notes(outcome)


def test_a_year_with_no_list_asks_for_the_bills_factor():
    outcome = bought_from("Endesa Energía", year=2019)
    assert outcome.kg == 310
    assert "Give the factor from the bill" in warnings(outcome)


@pytest.mark.parametrize("kind", ["road", "machinery"])
@pytest.mark.parametrize(
    ("contract", "kg"),
    [
        ({}, MIX),
        ({"supplier": "Endesa Energía"}, ENDESA),
        ({"charging": "renewable-gdo", "supplier": "Endesa Energía"}, 0),
        ({"charging": "cogeneration-gdo"}, 302),
    ],
)
def test_charging_counts_as_contracted(kind, contract, kg):
    outcome = national(kind, "electric", 1000, "kWh", **contract)
    assert (outcome.kg, outcome.scope, outcome.warnings) == (kg, 2, ())
    assert (outcome.grid_kg, outcome.location_kg) == (MIX, GENERATION)


def test_guaranteed_kilometres_still_count_by_location():
    car = {"battery": 50, "range": 250, "charging": "renewable-gdo"}
    outcome = national("road", "electric", 5000, "km", **car)
    assert (outcome.kg, outcome.location_kg) == (0, GENERATION)


def test_scope_2_by_location_ignores_contracts_and_keeps_heat():
    lines = [
        activity("electricity", "renewable-gdo", 1, "MWh"),
        activity("electricity", "supplier", 2000, "kWh", supplier="Endesa Energía", share=50),
        activity("electricity", "self-consumed", 1000, "kWh"),
        activity("electricity", "grid", 1000, "kWh", scope=3),
        activity("heat", "", 1000, "kWh", factor=0.2),
    ]

    def summary(under):
        factors = factor_set(edition(under))
        return Summary(
            tuple(CalculatedActivity(line, calculate(line, factors, 2025)) for line in lines)
        )

    assert summary("spain-2026").by_scope[2] == ENDESA + 200
    assert summary("spain-2026").scope2_location == 2 * GENERATION + 200
    assert summary("spain-2025").scope2_location is None


def test_a_suppliers_zero_is_explained():
    for supplier, is_zero in (("Som Energia", True), ("Endesa Energía", False)):
        power = result("electricity", "grid", 9, "kWh", supplier=supplier, under="spain-2026")
        assert (power.kg == 0, "adds nothing to the total" in str(notes(power))) == (is_zero,) * 2
