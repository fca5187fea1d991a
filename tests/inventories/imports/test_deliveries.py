"""A list of bills may mix metered periods with deliveries, which have only a date."""

import datetime

import pytest

from calculator.files.hints import guess_unit
from tests.importing import Wizard
from tests.suggestions import imported
from tests.support import edition

METERED = (
    "Fecha factura;Concepto;Desde;Hasta;Consumo;Unidad\n"
    "10/01/2017;Electricidad;01/12/2016;31/12/2016;500;kWh\n"
)
MIXED = METERED + "14/11/2015;Gasóleo C;;;900;litros\n"


def test_a_delivery_of_another_year_is_pointed_out(wizard, inventory):
    wizard.upload(MIXED).send().send()
    assert "Rows dated in another year: 1" in wizard.text
    assert "Heating oil · 2015" in wizard.text
    wizard.accept_suggestions()
    found = {line.activity.kind: line.activity for line in inventory.lines.all()}
    assert found["fuel"].date == datetime.date(2015, 11, 14)
    assert found["electricity"].period.end == datetime.date(2016, 12, 31)


def test_an_earlier_file_of_metered_bills_does_not_hide_the_date(wizard):
    assert wizard.upload(METERED).page.forms[0]["column_0"] != "date"
    wizard.accept_suggestions()
    assert wizard.upload(MIXED).page.forms[0]["column_0"] == "date"


def test_tm_is_the_metric_tonne():
    assert guess_unit("Tm") == "t"


def test_class_c_gas_oil_is_for_heating_even_on_a_fuel_card(inventory):
    card = "Matrícula;Producto;Litros\n0001BBB;Gasóleo C;50\n"
    assert imported(card, inventory) == {("fuel", "heating-oil", "l"): 50}


@pytest.fixture
def wizard_of_2025(signed_in, organisation):
    inventory = organisation.inventories.create(edition=edition("spain-2026"), year=2025)
    return Wizard(signed_in, inventory)


@pytest.mark.parametrize(
    ("file", "source"),
    [
        ("Matrícula;Producto;Litros\nE0001BBB;Gasóleo B;50\n", "machinery:diesel-b"),
        ("Producto;Litros\nGasóleo B tractor;50\n", "machinery:diesel-b"),
        ("Matrícula;Producto;Litros\n0001BBB;Gasóleo B caldera;50\n", "fuel:diesel-b"),
        ("Producto;Litros\nGasóleo B;50\n", "fuel:diesel-b"),
    ],
)
def test_class_b_gas_oil_is_for_machinery_beside_plates_or_machines(wizard_of_2025, file, source):
    form = wizard_of_2025.upload(file).send().page.forms[0]

    assert [value for name, value in form.items() if name.startswith("what_")] == [source]
    assert ("machine" in form) is source.startswith("machinery")


def test_a_fuel_cards_machines_do_not_take_the_kind_of_its_road_vehicles(wizard_of_2025):
    card = "Matrícula;Producto;Litros\nE0001BBB;Gasóleo B;50\n0002BBB;Diesel e+;40\n"
    wizard = wizard_of_2025.upload(card).send()

    assert "machinery’s fuel? — This is needed." in wizard.send(vehicle="van").text
    assert wizard.send(vehicle="van", machine="forestry").step == "preview"
    assert wizard.open("values").page.forms[0]["machine"] == "forestry"
    wizard.send().confirm()

    lines = wizard.inventory.lines.all()
    assert [(line.kind, line.activity.vehicle, line.category) for line in lines] == [
        ("machinery", "forestry", "fleet"),
        ("road", "van", "fleet"),
    ]
