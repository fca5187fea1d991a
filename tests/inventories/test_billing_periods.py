"""Periods in an inventory. Under occc-2017, a kWh of 2016 is 0.308 kg."""

from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal as D
from random import Random

import pytest
from django.urls import reverse
from django.utils import timezone

from accounts.digests import digest_of
from calculator.models import FactorContext, HistoryEntry
from calculator.results.change_preview import ChangePreview
from inventories.models import Evidence, Inventory
from inventories.reports.closing import reopen
from inventories.reports.figures import figures_of
from inventories.reports.report import InventoryReport
from inventories.years.shared_bills import SharedBillIds, SharedBills
from tests.importing import Wizard
from tests.support import CASES, activity, edition, visible_text

pytestmark = pytest.mark.django_db
CUPS = "ES0031000000000001AB"
TARIFFS = (("Punta", 100), ("Llano", 200), ("Valle", 300))
FILE = "activity;quantity;unit;site;period_start;period_end;note\n"


def bill(kwh, start, end, site="Nave", **details):
    days = {"period_start": date.fromisoformat(start), "period_end": date.fromisoformat(end)}
    return activity("electricity", "grid", kwh, "kWh", site=site, **days, **details)


NEW_YEAR = bill(6200, "2016-12-15", "2017-01-14")


def url(name, inventory, *more):
    return reverse(f"inventories:{name}", args=[inventory.pk, *more])


def counted(inventory):
    return [line.counted_quantity for line in inventory.lines.all()]


def mark_closed(inventory):
    Inventory._base_manager.filter(pk=inventory.pk).update(closed_at=timezone.now())
    inventory.refresh_from_db()


@pytest.fixture
def later(inventory):
    inventories = inventory.organisation.inventories
    return inventories.create(edition=inventory.edition, region="ES-CT", year=2017)


@pytest.fixture
def original(inventory, later):
    line = inventory.add(NEW_YEAR)
    SharedBills(later).accept()
    return line


def test_a_typed_bill_keeps_its_quantity_and_counts_its_days(signed_in, inventory):
    answers = {"type": "grid", "quantity": "6200", "unit": "kWh", "supply_point": CUPS}
    add = url("add", inventory, "electricity")
    outside = {"period_start": "2017-01-01", "period_end": "2017-01-31"}
    assert "No day of this period is in 2016" in signed_in.post(add, answers | outside).text
    signed_in.post(add, answers | {"period_start": "2016-12-15", "period_end": "2017-01-14"})

    line = inventory.lines.get()
    assert line.kg == inventory.tally().total == 3400 * D("0.308")
    form = signed_in.get(url("edit", inventory, line.pk)).context["form"]
    assert (form.activity.quantity, form.activity.period) == (6200, NEW_YEAR.period)
    listed = visible_text(signed_in.get(url("lines", inventory), {"month": 12, "q": CUPS}).text)
    assert "6,200 kWh · 3,400 kWh in 2016" in listed
    assert "6,200 kWh" in visible_text(signed_in.get(url("history", inventory)).text)


def test_months_share_a_bill_by_days(inventory):
    inventory.add(bill(910, "2015-12-22", "2016-03-21"))
    months = {month: mg[2] for month, mg in figures_of(inventory).months.items()}
    assert months == {1: 310 * 308_000, 2: 290 * 308_000, 3: 210 * 308_000}
    assert inventory.tally().line_count == 1


def test_kept_sums_follow_changes_to_periods(inventory):
    random = Random(0)

    def any_bill():
        start = date(2015, 12, 1) + timedelta(random.randrange(390))
        end = max(start + timedelta(random.randrange(90)), date(2016, 1, 1))
        where = {"site": random.choice("AB"), "supply_point": random.choice(("", CUPS))}
        return bill(random.randint(-50, 999), str(start), str(end), **where)

    inventory.add_all(any_bill() for _line in range(12))
    figures_of(inventory)
    for _change in range(5):
        first, second, third = random.sample(list(inventory.lines.all()), 3)
        inventory.change(first, any_bill(), first.version)
        inventory.remove(second)
        inventory.writer.update(inventory.lines.filter(pk=third.pk), HistoryEntry("t"), site="C")
    followed = figures_of(inventory)
    inventory.forget_sums()
    inventory.record("t")
    assert figures_of(inventory) == followed
    assert sum(mg[2] for mg in followed.months.values()) == sum(n.mg for n in inventory.lines.all())


def test_another_year_shares_the_periods_again(inventory):
    inventory.add_all([bill(3100, "2015-12-15", "2016-01-14"), NEW_YEAR])
    context = FactorContext(inventory.edition, "ES-CT", 2015)
    foreseen = ChangePreview(inventory, context).after
    inventory.change_edition(*context)
    assert counted(inventory) == [1700, 0]
    assert foreseen == sum(line.mg for line in inventory.lines.all())
    warnings = [text for text, _lines in InventoryReport.of(inventory).warnings]
    assert warnings == ["No day of the period is in 2015, so nothing is counted."]
    inventory.change_edition(inventory.edition, "ES-CT", 2016)
    assert counted(inventory) == [1400, 3400]


def test_a_shared_day_is_no_overlap_and_loses_nothing(inventory):
    inventory.add(bill(100, "2016-01-01", "2016-06-30", supply_point=CUPS))
    inventory.add(bill(200, "2016-06-30", "2016-12-31", supply_point=f"{CUPS.lower()} 0F"))
    report = InventoryReport.of(inventory)
    assert (report.warnings, report.figures.gaps) == ([], [])
    assert [row.billed_days for row in report.billed_days.rows] == [366]
    assert report.summary.total == 300 * D("0.308")


def test_gaps_and_overlaps_are_named(signed_in, inventory, pdfs_as_html):
    inventory.add(bill(100, "2016-01-01", "2016-03-10"))
    inventory.add(bill(100, "2016-03-01", "2016-09-20"))
    inventory.add(activity("electricity", "grid", 9, "kWh", site="Nave", date=date(2016, 12, 5)))
    text = visible_text(signed_in.get(url("results", inventory)).text)
    assert "295 of 366 days" in text
    assert "may be counted twice" in text
    figures = figures_of(inventory)
    assert figures.supplies[0].overlaps == [(date(2016, 3, 1), date(2016, 3, 10))]
    assert [gap.days for gap in figures.gaps] == [[(date(2016, 9, 21), date(2016, 11, 30))]]
    closing = signed_in.get(url("close", inventory)).text
    # 10 days of September, October and November.
    unbilled = "1 supply has no bill for 71 of the year’s 366 days"
    assert unbilled in closing
    assert unbilled in signed_in.get(url("pdf", inventory)).text.partition("Signature")[0]
    assert "1 supply has days with more than one bill" in closing


def test_the_chart_and_the_omissions_give_the_same_gap(inventory):
    inventory.add(bill(100, "2016-01-01", "2016-01-31"))
    for day in (date(2016, 2, 15), date(2016, 3, 15)):
        inventory.add(activity("electricity", "grid", 90, "kWh", site="Nave", date=day))
    report = InventoryReport.of(inventory)
    from_april = [(date(2016, 4, 1), date(2016, 12, 31))]
    assert report.figures.gaps[0].days == report.figures.supplies[0].gaps == from_april
    assert report.billed_days.rows[0].billed == [(0, 31 + 29 + 31)]


def test_the_report_warns_of_another_years_bill_until_it_is_counted(signed_in, inventory, later):
    inventory.add(NEW_YEAR)
    warning = ("1 bill of another year has days of 2017, which are not counted yet.", "2016")
    assert warning in InventoryReport.of(later).warnings
    for _first_empty_and_then_with_a_line in range(2):
        page = signed_in.get(url("results", later)).text
        assert page.count(warning[0]) == page.count("Add this year’s part") == 1
        later.add(activity("water", "", 5, "m3"))
    SharedBills(later).accept()
    assert warning not in InventoryReport.of(later).warnings


def test_the_case_file_through_the_pages(signed_in, organisation):
    setting = {"edition": edition("spain-2026"), "region": "ES-MD"}
    this, last = (organisation.inventories.create(**setting, year=year) for year in (2024, 2023))
    for inventory in (this, last, this):
        wizard = Wizard(signed_in, inventory)
        wizard.upload((CASES / "imports" / "billing-periods.csv").read_bytes(), "electricidad.csv")
        for step in ("columns", "values"):
            if wizard.step == step:
                wizard.send()
        if inventory.lines.exists():
            assert "Rows already in the inventory: 3" in wizard.text
        else:
            assert ("no day in 2023: 2" in wizard.text) == (inventory is last)
            wizard.confirm()
    assert (counted(this), counted(last)) == ([1400, 30000, 3400], [1700])
    assert SharedBills(this).ids == SharedBills(last).ids == SharedBillIds()


def test_the_review_finds_repeats_and_overlaps(signed_in, inventory):
    inventory.add(bill(100, "2016-01-01", "2016-01-31", note="Typed"))
    rows = (
        "100;kWh;Nave;2015-12-31;2016-01-31;F1",
        "70;kWh;Nave;2016-01-31;2016-02-29;F2",
        "70;kWh;Nave;2016-01-31;2016-02-29;F2 copy",
        "80;kWh;Nave;2016-02-20;2016-03-31;F3",
        "80;kWh;Pool;2016-02-20;2016-03-31;F4",
    )
    Wizard(signed_in, inventory).upload(FILE + "".join(f"electricity;{row}\n" for row in rows))
    shown = inventory.imports.get().preview
    found = (shown.repeated, shown.duplicates, shown.overlapping_periods)
    assert [each.listed for each in found] == ["2", "4", "5"]


def tariff_rows(*rows):
    return FILE + "".join(
        f"electricity;{kwh};kWh;Nave;2016-01-01;2016-01-31;{note}\n" for kwh, note in rows
    )


def test_the_rows_of_a_bills_tariff_periods_are_one_line(signed_in, inventory):
    wizard = Wizard(signed_in, inventory)
    wizard.upload(tariff_rows((100, "F1 P1"), (100, "F1 P2"), (50, "F1 P3")))
    assert "Rows in the file: 3 Counted 3" in wizard.text
    assert "Rows to check" not in wizard.text
    wizard.confirm()
    assert [(line.counted_quantity, line.note) for line in inventory.lines.all()] == [(250, "F1")]
    assert InventoryReport.of(inventory).warnings == []


def test_tariff_periods_may_be_in_a_column_that_is_not_read(signed_in, inventory):
    rows = (f"{CUPS};01/01/2016;31/01/2016;{name};{kwh}\n" for name, kwh in TARIFFS)
    wizard = Wizard(signed_in, inventory)
    wizard.upload("CUPS;Desde;Hasta;Franja;Consumo electricidad (kWh)\n" + "".join(rows))
    for step in ("columns", "values"):
        if wizard.step == step:
            wizard.send()
    wizard.confirm()
    assert counted(inventory) == [600]


@pytest.mark.parametrize(
    ("notes", "second_bill"),
    [
        (("P1", "P2", "P1", "P2"), "4"),
        (("P1", "P1", "P2", "P2"), "3"),
        (("F1 P1", "F1 P2", "F2 P3"), "4"),
        (("P1", "P2", ""), "4"),
        (("P1", "P1"), "3"),
    ],
)
def test_a_second_bill_among_tariff_periods_still_overlaps(
    signed_in, inventory, notes, second_bill
):
    Wizard(signed_in, inventory).upload(tariff_rows(*zip((10, 20, 40, 80), notes, strict=False)))
    assert inventory.imports.get().preview.overlapping_periods.listed == second_bill


def test_the_api_takes_and_gives_periods(client, inventory):
    inventory.organisation.tokens.create(digest=digest_of("secret"), can_write=True)
    headers = {"Authorization": "Bearer secret", "Idempotency-Key": "1"}
    line = {"activity": "electricity", "type": "grid", "quantity": "6200", "unit": "kWh"}
    line |= {"period_start": "2016-12-15", "period_end": "2017-01-14", "supply_point": CUPS}
    address = f"/api/v1/inventories/{inventory.pk}/lines"

    def post(to, **body):
        return client.post(to, body, content_type="application/json", headers=headers)

    assert post(address, lines=[line | {"period_start": "2017-01-01"}]).status_code == 422
    assert post(address, lines=[line]).json()["total_kg"] == "1047.2"
    assert client.get(address, headers=headers).json()["items"][0]["input"] == line
    line |= {"period_start": "2023-12-15", "period_end": "2024-01-14"}
    found = post("/api/v1/calculate", edition="spain-2026", lines=[line]).json()
    assert D(found["total_kg"]) == 3400 * D("0.260") + 2800 * D("0.283")


def test_one_click_adds_the_other_part_once_with_its_evidence(signed_in, inventory, later):
    evidence = Evidence.objects.create(organisation=inventory.organisation, name="bill.pdf")
    inventory.add(NEW_YEAR)
    inventory.lines.update(evidence=evidence)
    for page in ("results", "to-do", "shared-bills"):
        assert "1 bill of another year has days of 2017" in signed_in.get(url(page, later)).text
    for _click in range(2):
        signed_in.post(url("accept-bills", later))
    assert (counted(inventory), counted(later)) == ([3400], [2800])
    assert later.lines.get().evidence == evidence
    assert SharedBills(later).ids == SharedBills(inventory).ids == SharedBillIds()


def test_a_bill_that_may_be_here_already_is_added_only_by_itself(signed_in, inventory, later):
    line = inventory.add(NEW_YEAR)
    later.add(bill(2800, "2017-01-01", "2017-01-14"))
    signed_in.post(url("accept-bills", later))
    assert counted(later) == [2800]
    assert "may count these days already" in signed_in.get(url("shared-bills", later)).text
    signed_in.post(url("accept-bills", later), {"line": line.pk})
    assert counted(later) == [2800, 2800]


def test_the_same_bill_entered_afterwards_counts_once(signed_in, later, original):
    row = "electricity;6200;kWh;Nave;2016-12-15;2017-01-14;F12\n"
    assert "already in the inventory: 1" in Wizard(signed_in, later).upload(FILE + row).text
    typed = later.add(replace(NEW_YEAR, note="F12", supply_point=CUPS))
    assert [line.pk for line in later.lines.all()] == [typed.pk]
    assert later.tally().line_count == 1
    assert SharedBills(later).ids == SharedBillIds()


def test_the_copy_follows_its_original(signed_in, inventory, later, original):
    inventory.change(original, replace(NEW_YEAR, quantity=D(3100)), 1)
    assert (counted(inventory), counted(later)) == ([1700], [1400])
    inventory.change(original, bill(3100, "2016-12-01", "2016-12-31"), 2)
    assert (counted(inventory), counted(later)) == ([3100], [])
    inventory.change(original, NEW_YEAR, 3)
    SharedBills(later).accept()
    inventory.writer.delete(inventory.lines.all(), HistoryEntry("imports.undone"))
    assert later.tally().line_count == 0
    assert "followed a change there" in signed_in.get(url("history", later)).text


def test_an_edited_copy_stays_and_a_difference_is_shown(inventory, later, original):
    copy = later.lines.get()
    later.change(copy, replace(NEW_YEAR, note="Checked"), 1)
    assert SharedBills(later).ids.differing == []
    inventory.change(original, replace(NEW_YEAR, quantity=D(3100)), 1)
    assert counted(later) == [2800]
    assert SharedBills(later).ids.differing == [copy.pk]


@pytest.mark.parametrize(
    ("action", "answer"), [("share", "50"), ("site", "Shop"), ("date", "2017-02-01")]
)
def test_a_bulk_change_to_a_copy_is_kept(signed_in, inventory, later, original, action, answer):
    address = f"{url('bulk', later)}?action={action}&all=1"
    seen = signed_in.get(address).context["selection"].fingerprint
    signed_in.post(address, {action: answer, "seen": seen})
    inventory.change(original, replace(NEW_YEAR, note="Paid"), 1)
    assert str(getattr(later.lines.get().activity, action)) == answer


def test_a_closed_year_is_not_changed_until_it_is_reopened(signed_in, inventory, later, original):
    mark_closed(later)
    inventory.change(original, replace(NEW_YEAR, quantity=D(3100)), 1)
    assert counted(later) == [2800]
    assert "In 2017 this bill is now: 6,200" in signed_in.get(url("shared-bills", inventory)).text
    reopened = reopen(later, "The bill was corrected")
    copy = reopened.lines.get()
    assert SharedBills(reopened).ids == SharedBillIds(differing=[copy.pk])
    signed_in.post(url("update-bill", reopened), {"line": copy.pk})
    assert (counted(later), counted(reopened)) == ([2800], [1400])


def test_a_reopened_original_is_still_the_same_bill(inventory, later, original):
    mark_closed(inventory)
    reopened = reopen(inventory, "A correction")
    assert SharedBills(later).accept() == (0, 0)
    reopened.remove(reopened.lines.get())
    assert (counted(inventory), counted(later)) == ([3400], [])
