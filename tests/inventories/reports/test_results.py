from datetime import date
from decimal import Decimal as D
from html import unescape
from re import findall

import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from inventories.models import Inventory, Line
from inventories.reports import figures
from inventories.reports.gaps import missing_months
from inventories.reports.report import InventoryReport
from tests.support import activity, add_in_bulk, plain, visible_text

pytestmark = pytest.mark.django_db


def kg_by_label(parts):
    return {part.label: part.kg for part in parts if part.kg}


def add_many(inventory, count):
    """Line n is n kg, with a site and a source of its own."""
    things = [
        activity("other", f"Thing {n}", n, "kg", factor=1, scope=1, site=f"Site {n}")
        for n in range(1, count + 1)
    ]
    add_in_bulk(inventory, things)


def test_each_breakdown_has_the_whole_total(signed_in, url, inventory, bills):
    inventory.organisation.sites.filter(name="School").update(group="buildings")
    Inventory.objects.update(indicator="turnover", indicator_value=2000)
    page = signed_in.get(url("results"))
    report = page.context["report"]

    assert report.summary.by_scope == {1: D("2021.37"), 2: 924, 3: 1200}
    assert report.summary.by_gas == {"CO2": D("2945.37"), "CO2e": 1200}
    assert kg_by_label(part for part, _bar in report.sites) == {
        "Library": D("2021.37"),
        "School": 924,
        "No site": 1200,
    }
    assert kg_by_label(part for part, _bar in report.groups) == {
        "Buildings and facilities": 924,
        "In no group": D("3221.37"),
    }
    assert kg_by_label(report.months) == {
        **dict.fromkeys(("January", "February", "March"), 308),
        "Dated outside the year": D("2021.37"),
        "No date": 1200,
    }
    assert "2,072.69" in page.text
    assert "Dated outside 2016, but counted in it." in page.text
    # The axis ends at 2.5 t and is 200 high. The late and the undated lines have columns too.
    heights = findall(r'width="20" height="([\d.]+)"', page.text)
    assert heights == ["24.64"] * 3 + ["161.70", "96.00"]
    assert "No date</text>" in page.text


def test_many_sites_and_sources_cost_no_more_queries_or_rows(
    signed_in, url, inventory, bills, pdfs_as_html
):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            signed_in.get(url("results"))
        return len(captured)

    signed_in.get(url("report"))
    few = queries(), queries()
    add_many(inventory, 300)
    assert (queries(), queries()) == few

    report = InventoryReport.of(inventory)
    assert len(report.sites) == 27
    assert sum(part.kg for part, _bar in report.sites) == D("4145.37") + 300 * 301 // 2
    assert len(report.rows) == 50
    assert report.unlisted == (253, 253 * 254 // 2)
    assert "Site 1<" in signed_in.get(url("by-site"), {"page": 4}).text
    assert "277 smaller sites" in signed_in.get(url("pdf")).text


def test_stored_sums_are_never_stale(inventory, line):
    def totals():
        return {inventory.tally().total, figures.figures_of(inventory).totals.total}

    stale_instance = Inventory.objects.get()
    assert totals() == {D("2021.37")}
    inventory.lines.update(mg=10**6)
    assert totals() == {1}
    with transaction.atomic():
        inventory.lock()
        assert totals() == {1}
        inventory.lines.update(mg=2 * 10**6)
        assert totals() == {2}
        transaction.set_rollback(True)
    assert totals() == {1}
    stale_instance.save()
    Line.objects.get().delete()
    assert totals() == {0}


def test_a_change_between_two_queries_makes_the_sums_start_again(inventory, line, monkeypatch):
    by_site, calls = figures._by_site_and_month, []

    def interrupted(current):
        if not calls:
            calls.append(inventory.add(activity("electricity", "grid", 1000, "kWh")))
        return by_site(current)

    monkeypatch.setattr(figures, "_by_site_and_month", interrupted)
    assert figures.figures_of(inventory).totals.total == D("2329.37")


@pytest.mark.parametrize(
    ("billed", "missing"),
    [
        (range(1, 13), []),
        ([1, 2, 3, 5, 6, 7, 8, 9, 10, 11], [4, 12]),
        ([2, 4, 6, 8, 10, 12], []),
        ([1, 3, 7, 9, 11], [4, 5, 6]),
        ([3, 6, 9, 12], []),
        ([12], []),
    ],
)
def test_only_a_break_in_the_rhythm_of_bills_is_a_gap(billed, missing):
    assert missing_months(billed) == missing


def test_an_omission_goes_once_it_is_added_or_excluded(signed_in, url, inventory, bills):
    def titles():
        return [item.title for item in signed_in.get(url("checklist")).context["omissions"]]

    for month in (1, 2):
        inventory.add(activity("fuel", "heating-oil", 9, "l", date=date(2016, month, 1)))
    assert titles() == [
        *("Own fleet", "Fugitive emissions", "Business travel", "Commuting", "Waste", "Water"),
        "Electricity bills · School",
    ]
    links = findall(r'href="([^"]*\?category=[^"]*)"', signed_in.get(url("results")).text)
    for link in (unescape(links[0]), unescape(links[-1])):
        form = signed_in.get(link).context["form"]
        answers = {field.name: field.value() or "" for field in form}
        signed_in.post(link, answers | {"reason": "There is none."})
    inventory.add(activity("water", "", 3, "m3"))
    assert titles() == ["Fugitive emissions", "Business travel", "Commuting", "Waste"]


def test_working_from_home_does_not_answer_for_the_journeys_to_work(signed_in, url, inventory):
    def titles():
        return [item.title for item in signed_in.get(url("checklist")).context["omissions"]]

    inventory.add(activity("home-working", "equipment-and-heating", 100, "hour"))
    assert "Commuting" in titles()
    inventory.add(activity("transit", "metro", 100, "km", category="commuting"))
    assert "Commuting" not in titles()


@pytest.mark.parametrize(
    ("estimated_mg", "verdict"),
    [(147_268_500, "is within"), (147_268_501, "is over"), (None, "cannot be checked")],
)
def test_the_five_per_cent_check(signed_in, url, inventory, bills, estimated_mg, verdict):
    """5 % of 2,945.37 kg is 147.2685, and scope 3 is on neither side."""
    inventory.exclusions.create(source="Van", reason="Lost", scope=1, estimated_mg=estimated_mg)
    inventory.exclusions.create(source="Food", reason="No data", scope=3, estimated_mg=10**12)
    assert verdict in plain(signed_in.get(url("checklist")).text)


def test_warnings_lead_to_their_lines(signed_in, url, inventory, line):
    assert "result=warned" not in signed_in.get(url("results")).text
    inventory.add(activity("other", "Paper", 600, "reams", factor=2, scope=3))
    assert "?result=warned" in signed_in.get(url("results")).text
    # The markup has random keys, which may hold any digits.
    listed = visible_text(signed_in.get(url("lines") + "?result=warned").text)
    assert ("reams" in listed, "949" in listed) == (True, False)


def test_markup_stays_text(signed_in, url, inventory, pdfs_as_html):
    markup = "<script>x</script>"
    inventory.add(activity("other", markup, 1, markup, factor=1, scope=1, site=markup))
    inventory.exclusions.create(source=markup, reason=markup)
    Inventory.objects.update(boundaries=markup)
    for name in ("results", "by-site", "checklist", "register", "pdf"):
        text = signed_in.get(url(name)).text
        assert "&lt;script&gt;x" in text
        assert markup not in text


def test_an_empty_inventory_says_what_to_do(signed_in, url, pdfs_as_html):
    for name in ("results", "report"):
        assert "Add the first line" in signed_in.get(url(name)).text
    for name in ("by-site", "checklist", "register", "pdf", "workbook", "csv"):
        assert signed_in.get(url(name)).status_code == 200
    assert "cannot be closed" in signed_in.get(url("close"), follow=True).text
