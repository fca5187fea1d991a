"""What the cells show decides a suggestion, and what they leave open is asked."""

from datetime import datetime, timedelta
from decimal import Decimal as D

import pytest

from calculator.files.reader import calculate_file
from calculator.text.wording import Wording
from sheets.problems import FileError
from tests.suggestions import imported

CUPS = "ES0031000000000001AA"
GRID, GAS = ("electricity", "grid", "kWh"), ("fuel", "natural-gas", "kWh")
HOURS = ";".join(map(str, range(1, 25)))
SETTLED = {
    "gasolina is not gasoli": (
        "Concepto;Cantidad;Unidad\nGasolina coche comercial;40;l\nGasoli furgoneta;60;l",
        {("road", "petrol", "l"): 40, ("road", "diesel", "l"): 60},
    ),
    "a recharge is not natural gas": (
        "Concepto;Cantidad;Unidad\nRecarga gas R-410A;2;kg\nGas factura R-32;90;kWh",
        {("refrigerant", "R-410A", "kg"): 2, GAS: 90},
    ),
    "a train with its route": (
        "Concepto;Cantidad;Unidad\nAVE Madrid-Sevilla;940;km\nLuz marzo;70;kWh",
        {("transit", "ave", "km"): 940, GRID: 70},
    ),
    "a place's id is no quantity": (
        "ID CENTRO DE CONSUMO;CENTRO DE CONSUMO;Consumo luz (kWh);G.D. en Base 20\n35;A;50;400",
        {GRID: 50},
    ),
    "gas in two units": ("Centro;m3;kWh;Factor\nA;100;1170;11,7\nB;10;116;11,6", {GAS: 1286}),
    "the same in two units": ("Luz MWh;Luz kWh\n2;2000\n3;3000", {(*GRID[:2], "MWh"): 5}),
    "a total of two sources": (
        "Gas (kWh);Electricidad (kWh);Total kWh\n100;200;300\n50;20;70",
        {GAS: 150, GRID: 220},
    ),
    "a unit joined to its word": (f"CUPS;ConsumokWh\n{CUPS};40", {GRID: 40}),
    "tariffs of both": ("Tarifa;Consumo (kWh)\n2.0TD;10\nRL.2;30", {GRID: 10, GAS: 30}),
    "each month's cost": (
        "Electricidad\nCentro;Enero kWh;Enero €;Febrero kWh;Febrero €\nA;100;17;200;35",
        {GRID: 300},
    ),
    "hours across": (f"Luz (kWh)\nCUPS;Fecha;{HOURS}\n{CUPS};13/01/2016" + ";2" * 24, {GRID: 48}),
    "readings in one column": (
        "Luz (kWh);Luz kWh mes\n9000;300\n9500;500\n9700;200\n10100;400",
        {GRID: 1400},
    ),
}
OPEN = {
    "a few bare readings": "Centro;Activa (kWh)\nA;51000\nA;51500\nA;51950",
    "readings alone": "Activa anterior (kWh);Activa actual (kWh)\n100;150",
    "periods against their total": "Luz P1 kWh;Luz P2 kWh;Luz total kWh\n100;200;350",
    "diesel with no clue": "Producto;Litros\nGasóleo;500",
    "a title with two sources": "Luz y gas\nCentro;Consumo (kWh)\nA;500",
    "a supplier's name": "Proveedor;Consumo (kWh)\nGas Natural Servicios;500",
    "thousands of kWh": "Centro;Consumo luz (miles de kWh)\nA;5",
    "power alone": "Centro;Potencia activa (kW)\nA;15",
}


@pytest.mark.parametrize("name", SETTLED)
def test_the_evidence_settles_it(inventory, name):
    text, totals = SETTLED[name]
    assert imported(text, inventory) == totals


@pytest.mark.parametrize("name", OPEN)
def test_the_evidence_leaves_it_open(inventory, name):
    assert imported(OPEN[name], inventory) is None


def test_each_fuel_that_a_word_could_be_shows_its_result(wizard):
    wizard.upload("Producto;Litros\nGasóleo;500\n").accept_suggestions()
    assert wizard.step == "values"
    assert "Diesel (500 l →" in wizard.text
    assert "Heating oil (500 l →" in wizard.text


@pytest.mark.parametrize(
    ("rows", "role"),
    [
        ("Escola;Gas natural;5\nBrigada;Aigua;9", "site"),
        ("Gas;Gener;5\nAigua;Febrer;9", "activity"),
    ],
)
def test_a_service_is_a_site_unless_it_is_a_utility(wizard, rows, role):
    wizard.upload(f"Servei;Concepte;Consum (m3)\n{rows}\n")
    assert wizard.chosen("Servei") == role


def test_a_fuel_cards_other_purchases_are_asked_about(wizard):
    rows = "1234BCD;EFITEC 95;40\n1234BCD;Peaje;1\n1234BCD;Lavado;1\n"
    wizard.upload("Matrícula;Producto;Cantidad\n" + rows).send()
    assert [wizard.chosen(each) for each in ("EFITEC 95", "Peaje")] == ["road:petrol", ""]


def test_a_total_row_for_each_bill_is_asked_about(wizard, stored):
    rows = "".join(f"{site};P1;1\n{site};P2;2\n{site};Total;3\n" for site in "AB")
    wizard.upload("Centro;Tramo;Consumo luz (kWh)\n" + rows).accept_suggestions()
    assert "Leave these out if they add up other rows" in wizard.text
    wizard.send({"Tramo: Total": "leave-out"}).confirm()
    assert [line[1] for line in stored()] == ["1", "2", "1", "2"]


@pytest.mark.parametrize("when", ["31/01/2016", "01/01/2016 - 31/01/2016"])
def test_a_bill_that_is_on_each_of_its_charges_can_be_counted_once(wizard, stored, when):
    rows = "".join(f"F1;{when};{charge};500\n" for charge in ("Fijo", "Variable", "IVA"))
    wizard.upload("Factura;Periodo;Concepto;Consumo luz (kWh)\n" + rows).send().send()
    assert "This counts rows that may be repeated" in wizard.text
    wizard.send(duplicates="skip").confirm()
    assert [line[1] for line in stored()] == ["500"]


def test_a_column_for_each_day_can_be_added_up(wizard):
    wizard.upload("Hora,25-02-2016,28-02-2016\n11:00 AM,20,30\n12:00 PM,10,\n1:00 PM,5,\n")
    assert "25-02-2016 + 28-02-2016: 65" in wizard.text


def test_rows_above_the_chosen_header_are_warned_of(wizard):
    wizard.upload("Centro;Agua (m3)\nA;5\nB;60\nC;7\nD;8\nE;9\n", "agua m3.csv")
    wizard.send(form=1, header_row="5").send(quantity="0").send()
    assert "above the headers and were not read, but they have numbers: 2; 3; 4." in wizard.text


def footprint(text, inventory):
    return calculate_file(text.encode(), inventory.factors, Wording(), year=2016)


def curve(first, count, minutes, form):
    stamps = (first + timedelta(minutes=minutes * step) for step in range(count))
    return "".join(f"{stamp:{form}};1\n" for stamp in stamps)


@pytest.mark.parametrize("minutes", [15, 60])
@pytest.mark.parametrize("form", ["%d/%m/%Y %H:%M", "%Y/%m/%d;%H:%M"])
@pytest.mark.parametrize("stamps_the_end", [True, False])
def test_midnight_belongs_to_the_day_that_the_hours_show(inventory, minutes, form, stamps_the_end):
    a_day = 24 * 60 // minutes
    first = datetime(2016, 1, 31) + timedelta(minutes=minutes * stamps_the_end)
    head = "Dia;Hora;kWh\n" if ";" in form else "Instante;kWh\n"
    lines = footprint(head + curve(first, 2 * a_day, minutes, form), inventory).lines
    assert [(line.date.month, line.quantity) for line in lines] == [(1, a_day), (2, a_day)]


@pytest.mark.parametrize("header", ["Potencia (kW)", "Consumo", "Gas (kWh)", "Lectura (kWh)"])
def test_the_command_refuses_a_curve_that_may_not_be_electricity_used(inventory, header):
    with pytest.raises(FileError):
        footprint(f"Fecha;{header}\n" + curve(datetime(2016, 1, 31), 5, 60, "%F %H:%M"), inventory)


def test_the_command_leaves_cancelled_rows_out_and_says_what_it_does_not_count(inventory):
    file = footprint(
        "activity;quantity;unit;status;other meter (m3)\n"
        "water;5;m3;paid;3\nwater;70;m3;cancelled;1\nTotal;90;;;\n",
        inventory,
    )
    assert [line.quantity for line in file.lines] == [D(5)]
    assert {
        "These rows are cancelled (status: cancelled), and were left out: 3.",
        "The file gives a total of 90, but its rows come to 75.",
        "“other meter (m3)” is not counted, and comes to 4\u00a0m³.",
    } <= {*file.notices}
