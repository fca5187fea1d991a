import pytest

from calculator.files.reader import calculate_file
from calculator.text.wording import Wording
from tests.support import edition

ROWS = "Electricidad;Endesa;1000;kWh\nGas natural;Naturgy;500;kWh\n"


@pytest.fixture
def inventory(organisation):
    return organisation.inventories.create(edition=edition("spain-2026"), region="ES", year=2025)


def suppliers(inventory):
    return {line.activity.kind: line.activity.supplier for line in inventory.lines.all()}


@pytest.mark.parametrize(
    "header", ["Proveedor", "Proveïdor", "Compañía", "Empresa", "Tercero", "Supplier"]
)
def test_listed_names_suggest_the_supplier(wizard, inventory, header):
    wizard.upload(f"Concepto;{header};Consumo;Unidad\n{ROWS}").accept_suggestions()
    found = suppliers(inventory)
    assert found["electricity"] == "Endesa"
    # A column with our own key for its header is read as it stands.
    assert found["fuel"] == ("Naturgy" if header == "Supplier" else "")


def test_other_companies_suggest_nothing(wizard, inventory):
    wizard.upload("Empresa;Consumo luz (kWh)\nZzyzx SL;1000\n").accept_suggestions()
    assert suppliers(inventory) == {"electricity": ""}


def test_an_activity_file_asks_in_the_pages_and_is_unchanged_for_the_command(wizard, inventory):
    text = "activity;quantity;unit;Proveedor\nelectricity;1000;kWh;Endesa\n"
    assert wizard.upload(text).step == "columns"
    wizard.accept_suggestions()
    assert suppliers(inventory) == {"electricity": "Endesa"}
    read = calculate_file(text.encode(), inventory.factors, Wording(), year=2025)
    assert "These columns were ignored: Proveedor." in read.notices
