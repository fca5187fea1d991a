"""Files as people have them, through the pages."""

import io
from datetime import date
from decimal import Decimal as D

import pytest
import xlsxwriter
from django.urls import reverse

from sheets.reader import read_sheets
from tests.support import CASES, activity

BILLS = (
    "Ajuntament de Vilanova;;;;\nConsums 2016;;;;\n\n"
    "Edifici;Subministrament;Consum;Unitat;Data factura\n"
    "Escola;Llum;1.234,5;kWh;31/01/2016\n;;;;\n"
    "Pavelló;Gas;100;m³;29/02/2016\n"
    "TOTAL;;1.334,5;;\n"
)
BILLS_READ = [
    ("electricity", "1234.5", "kWh", "Escola", "2016-01-31"),
    ("fuel", "100", "m3", "Pavelló", "2016-02-29"),
]


def workbook(*rows):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"default_date_format": "dd/mm/yyyy"}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return output.getvalue()


def test_an_activity_file_goes_straight_to_the_preview(wizard, inventory):
    wizard.upload((CASES / "town-hall.csv").read_bytes())
    assert wizard.step == "preview"
    assert not inventory.lines.exists()
    wizard.confirm()
    assert inventory.tally().total == D("2089944.601")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_titles_empty_rows_a_total_and_a_councils_own_words(wizard, stored, inventory, encoding):
    wizard.upload(BILLS.encode(encoding))
    assert [wizard.chosen(header) for header in ("Edifici", "Consum", "Data factura")] == [
        *("site", "quantity", "date")
    ]
    wizard.send().send()
    assert "These rows are totals, and were left out: 8." in wizard.text
    wizard.confirm()
    assert stored() == BILLS_READ
    assert inventory.tally().total == D("1234.5") * D("0.308") + 213
    assert [site.name for site in inventory.organisation.sites.all()] == ["Escola", "Pavelló"]


def test_the_matching_is_remembered_for_the_next_file(wizard, stored):
    wizard.upload(BILLS).send().send({"Gas · m³": "leave-out"}).confirm()
    wizard.upload(BILLS.replace("31/01", "31/03"))
    assert wizard.step == "preview"
    wizard.confirm()
    assert stored() == [BILLS_READ[0], (*BILLS_READ[0][:4], "2016-03-31")]


def test_months_across_the_columns(wizard, stored):
    data = workbook(
        ["Electricidad 2016 (kWh)"],
        ["Centro", "Enero", "Febrero", "Marzo", "Total"],
        ["Colegio", 10, "-", 30.5, 40.5],
        ["Total", 10, 0, 30.5, 40.5],
    )
    wizard.upload(data, "luz.xlsx").send().send().confirm()
    assert stored() == [
        ("electricity", "10", "kWh", "Colegio", "2016-01-01"),
        ("electricity", "30.5", "kWh", "Colegio", "2016-03-01"),
    ]


def test_fixed_values_say_what_the_file_does_not(wizard, inventory):
    wizard.upload("Lectura;Cantidad\nA;10\nB;30\n").send()
    unit = {"Unit of “All rows”": "m3"}
    wizard.send({"All rows": "water:"} | unit, site="Pool", share="50").confirm()
    assert {line.site for line in inventory.lines.all()} == {"Pool"}
    assert inventory.tally().total == 40 * D("0.395") / 2


@pytest.mark.parametrize(("mark", "quantity"), [(",", "1234"), (".", "1.234")])
def test_a_doubtful_decimal_mark_is_asked_about(wizard, stored, mark, quantity):
    wizard.upload("activity;quantity;unit\nwater;1.234;m3\n").send()
    assert "the file itself does not show it" in wizard.text
    wizard.send(decimal=mark).send().confirm()
    assert stored()[0][1] == quantity


CUPS = "ES0000000000000000AA"
HOURLY = {
    "cnmc": "CUPS;Fecha;Hora;Consumo_kWh;Metodo_obtencion\n"
    f"{CUPS};31/01/2016;23;0,250;R\n{CUPS};31/01/2016;24;1,500;R\n{CUPS};01/02/2016;1;0,125;R\n",
    "datadis": "cups;fecha;hora;consumo_kWh;metodoObtencion;energiaVertida_kWh\n"
    f'"{CUPS}";"2016/01/31";"23:00";"0,25";"Real";"9"\n'
    f'"{CUPS}";"2016/01/31";"24:00";"1,5";"Real";"9"\n'
    f'"{CUPS}";"2016/02/01";"01:00";"0,125";"Real";"9"\n',
    "i-de": "CUPS;FECHA-HORA;INV / VER;CONSUMO Wh;GENERACION Wh;\n"
    f"{CUPS};2016/01/31 23:00;0;250;9;\n{CUPS};2016/02/01 00:00;0;1500;9;\n"
    f"{CUPS};2016/02/01 01:00;0;125;9;\n",
}


@pytest.mark.parametrize("name", HOURLY)
def test_hourly_exports_are_summed_by_supply_point_and_month(wizard, inventory, name):
    wizard.upload(HOURLY[name]).confirm()
    assert [(line.site, line.date, line.kg) for line in inventory.lines.all()] == [
        (CUPS, date(2016, 1, 1), D("1.75") * D("0.308")),
        (CUPS, date(2016, 2, 1), D("0.125") * D("0.308")),
    ]


@pytest.mark.parametrize(("day", "is_refused"), [("30/10/2016", False), ("29/10/2016", True)])
def test_an_hour_comes_twice_only_when_the_clocks_go_back(wizard, day, is_refused):
    wizard.upload("CUPS;Fecha;Hora;Consumo_kWh\n" + f"{CUPS};{day};02:00;1\n" * 2)
    assert ("This hour is already in the file" in wizard.text) is is_refused


@pytest.mark.parametrize("language", ["ca", "es", "en"])
def test_each_choice_of_the_template_is_understood(wizard, signed_in, inventory, language):
    address = reverse("inventories:import_template", args=[inventory.pk])
    template = signed_in.get(address, headers={"Accept-Language": language}).content
    data, guide, _lists = read_sheets(template)
    offered = [(*row[:2], 1, row[2].split(", ")[0]) for row in guide.rows[1:] if len(row) == 3]
    assert len(offered) > 100

    wizard.upload(workbook(data.rows[0], *offered), "template.xlsx")

    assert wizard.step == "preview"
    assert "is not known" not in wizard.text


def test_imported_lines_join_the_sites_and_sources_that_are_there(wizard, inventory):
    typed = inventory.add(activity("electricity", "grid", 1, "kWh", site="Colegio"))
    row = "electricity,5,kWh,colegio,2016-01-31\n"
    wizard.upload(f"activity,quantity,unit,site,date\n{row}{row}")
    assert "Rows that repeat an earlier row of the file: 1" in wizard.text
    wizard.confirm()
    assert {(line.source, line.site) for line in inventory.lines.all()} == {
        (typed.source, "Colegio")
    }


def test_a_label_that_names_the_vehicle_gives_it(wizard, inventory):
    wizard.upload("Concepto;Cantidad;Unidad\nDiesel furgoneta;40;litros\n").send().send().confirm()
    assert inventory.lines.get().activity.vehicle == "van"
