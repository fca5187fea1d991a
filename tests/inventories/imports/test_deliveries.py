"""A list of bills may mix metered periods with deliveries, which have only a date."""

import datetime

from calculator.files.hints import guess_unit
from tests.suggestions import imported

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
