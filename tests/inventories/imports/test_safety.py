"""Problems are named, nothing is counted twice, and an import is whole or absent."""

import io
import re
from decimal import Decimal as D
from zipfile import ZipFile

import pytest
from django.utils import timezone

from inventories.models import Import, Inventory, Site
from inventories.reports.closing import close, reopen
from inventories.reports.pdf import pdf_of
from sheets import limits
from sheets.writer import Formula, write_workbook
from tests.support import activity, edition

HEAD = "activity,quantity,unit,site,date\n"
TWO = HEAD + "water,10,m3,Pool,2016-01-15\nwater,30,m3,School,2016-02-15\n"


@pytest.mark.usefixtures("pdfs_as_html")
def test_every_problem_is_named_and_must_be_accepted(wizard, stored):
    wizard.upload(TWO + "water,lots,m3,,\nwater,1,m3,,2016-02-30\n")
    assert "Rows with problems: 2" in wizard.text
    assert [row[:3] for row in wizard.left_out()] == [
        ["4", "quantity", "lots"],
        ["5", "date", "2016-02-30"],
    ]
    assert "Tick this, or mend the file" in wizard.confirm().text
    assert stored() == []
    wizard.confirm(leave_out="on")
    assert len(stored()) == 2
    closing = wizard.client.get(f"/inventories/{wizard.inventory.pk}/report/close/").text
    assert "had problems and were not imported: 2." in closing
    wizard.inventory.refresh_from_db()
    close(wizard.inventory, wizard.inventory.stamp)
    for version in (wizard.inventory, reopen(wizard.inventory, "A late bill")):
        assert b"Some rows had problems and were not imported" in pdf_of(version, "en")


def test_sites_that_differ_in_accents_are_one(wizard):
    rows = (
        f"water,{n},m3,{site},\n" for n, site in enumerate(("Pavelló", "PAVELLO", "1.1", "11"), 1)
    )
    wizard.upload(HEAD + "".join(rows))
    wizard.confirm()
    assert {line.site for line in wizard.inventory.lines.all()} == {"Pavelló", "1.1", "11"}


def test_a_formula_with_no_stored_value_is_a_problem(wizard):
    rows = [["activity", "quantity", "unit"], ["water", Formula("=2+3", 5), "m3"]]
    bare = io.BytesIO()
    with ZipFile(io.BytesIO(write_workbook({"Data": rows}))) as old, ZipFile(bare, "w") as new:
        for name in old.namelist():
            new.writestr(name, re.sub(b"</f><v>[^<]*</v>", b"</f>", old.read(name)))
    wizard.upload(bare.getvalue(), "bills.xlsx")
    [(row, column, _value, reason)] = wizard.left_out()
    assert (row, column) == ("2", "quantity")
    assert "formula" in reason


@pytest.mark.parametrize(("choice", "m3"), [("keep", 36), ("skip", 40)])
def test_negative_rows_are_corrections_or_skipped(wizard, inventory, choice, m3):
    wizard.upload(TWO + "water,-4,m3,Pool,2016-03-15\n").send(negatives=choice).confirm()
    assert inventory.tally().total == m3 * D("0.395")


@pytest.mark.parametrize(("choice", "count"), [("keep", 3), ("skip", 2)])
def test_rows_of_another_year_are_pointed_out(wizard, stored, choice, count):
    wizard.upload(TWO + "water,4,m3,Pool,2017-01-15\n")
    assert "Rows dated in another year: 1" in wizard.text
    wizard.send(other_years=choice).confirm()
    assert len(stored()) == count


def test_neither_a_file_nor_its_rows_go_in_twice_unasked(wizard, stored):
    wizard.upload(TWO).confirm()
    wizard.upload(TWO)
    assert "This very file was already imported" in wizard.text
    assert "There is nothing to import" in wizard.text

    wizard.upload(TWO + "water,5,m3,Pool,2016-03-15\nwater,11,m3,Pool,2016-01-15\n")
    assert "Rows already in the inventory: 2" in wizard.text
    assert "Rows that may be counted twice: 1" in wizard.text
    wizard.confirm()
    assert [line[1] for line in stored()] == ["10", "30", "5", "11"]


def test_a_double_click_uploads_once_and_imports_once(wizard, signed_in, stored):
    wizard.upload(TWO).upload(TWO)
    for _click in range(2):
        signed_in.post(wizard.path, wizard.page.forms[-1])
    assert (Import.objects.count(), len(stored())) == (1, 2)


def test_a_failure_at_the_last_step_leaves_nothing_and_can_be_retried(wizard, signed_in, stored):
    wizard.upload(TWO)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Inventory, "record", lambda *args, **data: 1 / 0)
        wizard.confirm()
    assert "nothing was changed" in wizard.text
    assert (stored(), Site.objects.count()) == ([], 0)

    signed_in.post(wizard.address("retry"))
    assert len(stored()) == 2


def test_another_edition_since_the_preview_asks_again(wizard, inventory, stored):
    wizard.upload(TWO)
    inventory.change_edition(edition("occc-2020"), "ES-CT", 2016)
    assert "the inventory changed after the preview" in wizard.confirm().text
    assert stored() == []


def test_a_closed_inventory_takes_no_import(wizard, signed_in, stored):
    wizard.upload(TWO)
    Inventory.objects.update(closed_at=timezone.now())
    assert signed_in.post(wizard.path, wizard.page.forms[-1]).status_code == 403
    assert stored() == []


def test_undoing_takes_only_the_imports_own_lines_and_sites(wizard, signed_in, inventory, stored):
    inventory.add(activity("water", "", 7, "m3", site="Pool"))
    wizard.upload(TWO).confirm()
    signed_in.post(wizard.address("undo"))
    assert stored() == [("water", "7", "m3", "Pool", "")]
    assert [site.name for site in Site.objects.all()] == ["Pool"]
    assert inventory.tally().total == 7 * D("0.395")
    assert "already imported" not in wizard.upload(TWO).text


@pytest.mark.parametrize(
    ("limit", "message"), [("MAX_BYTES", "is larger than"), ("MAX_ROWS", "holds too much")]
)
def test_a_file_past_a_limit_is_refused_and_not_kept(wizard, monkeypatch, limit, message):
    monkeypatch.setattr(limits, limit, 2)
    assert message in wizard.upload(TWO).text
    assert not Import.objects.exists()


def test_markup_in_a_file_stays_text(wizard):
    wizard.upload("<b>Site</b>,quantity,activity\n<b>x</b>,1,<b>y</b>\n", "<b>.csv")
    assert "&lt;b&gt;Site" in wizard.html
    assert "<b>" not in wizard.html + wizard.send().html
