"""Upstream emissions, the screening and the standards, in an inventory of an invented firm."""

import json
from dataclasses import replace
from datetime import date
from decimal import Decimal as D
from io import BytesIO

import pytest
from django.urls import reverse
from django.utils import timezone
from python_calamine import CalamineWorkbook

from accounts.digests import digest_of
from calculator.engine import Activity
from infrastructure.typed_json import adapter
from inventories.models import Inventory
from inventories.models.closing import Closing
from inventories.models.plan import Plan
from inventories.plans.progress import plan_for
from inventories.reports.closing import close, reopen
from inventories.reports.export import write_audit_workbook
from inventories.reports.pdf import render_pdf
from inventories.reports.report import InventoryReport
from inventories.reports.standards import all_layouts
from inventories.years.comparison import compare
from inventories.years.next_year import NextYearForm
from tests.support import activity, edition, plain, visible_text

pytestmark = pytest.mark.django_db
# OCCC 2017 prints 2.13 kg for a m³ of gas and 0.308 for a kWh. The upstream factors are DESNZ's.
GAS, POWER = D("2.13"), D("0.308")
GAS_UPSTREAM, POWER_UPSTREAM = D("0.3366"), D("0.0459") + D("0.01853") + D("0.00397")
UPSTREAM = 1000 * GAS_UPSTREAM + 6100 * POWER_UPSTREAM
OWN = {"factor": 1, "factor_source": "Invented"}
TOTAL = 1000 * GAS + 6100 * POWER + 40 + 200 + 30 + 5 + 7


@pytest.fixture
def firm(inventory):
    spring = {"period_start": date(2016, 3, 1), "period_end": date(2016, 4, 30)}
    inventory.add_all(
        [
            activity("fuel", "natural-gas", 1000, "m3", site="Shop", date=date(2016, 1, 9)),
            activity("electricity", "grid", 6100, "kWh", site="Office", **spring),
            activity("road", "diesel", 40, "km", **OWN),
            activity("goods", "laptop", 200, "piece", **OWN),
            activity("hotel", "ES", 30, "night", **OWN),
            activity("other", "Use", 5, "u", ghg_category=11, **OWN),
            activity("other", "Shares", 7, "u", ghg_category=15, **OWN),
        ]
    )
    return inventory


def url(name, inventory, **arguments):
    return reverse(f"inventories:{name}", kwargs={"inventory_id": inventory.pk, **arguments})


def fresh(inventory):
    return Inventory.objects.get(pk=inventory.pk)


def report_of(inventory):
    return InventoryReport.of(fresh(inventory))


def test_nothing_moves_until_the_owner_turns_them_on(firm, signed_in, organisation):
    assert report_of(firm).summary.total == TOTAL
    organisation.memberships.update(role="editor")
    assert signed_in.post(url("count-upstream", firm), {"count": "yes"}).status_code == 403
    organisation.memberships.update(role="owner")
    page = signed_in.post(url("count-upstream", firm), {"count": "yes"}, follow=True).text
    assert "DESNZ" in page
    assert "left out where the amount of fuel" in page
    assert fresh(firm).tally().total == report_of(firm).summary.total == TOTAL + UPSTREAM
    signed_in.post(url("count-upstream", firm), {"count": "no"})
    assert fresh(firm).tally().total == report_of(firm).summary.total == TOTAL


def test_they_follow_each_change_by_site_and_month(firm):
    firm.count_upstream(True)
    report = report_of(firm)
    assert report.summary.line_count == 7
    assert report.figures.sites["Office"][3] == 6100 * POWER_UPSTREAM * 10**6
    assert report.figures.months[3][3] == 3100 * POWER_UPSTREAM * 10**6
    gas, power = firm.lines.all()[:2]
    firm.change(gas, replace(gas.activity, quantity=D(10), site="Office"), gas.version)
    firm.remove(power)
    changed = report_of(firm)
    assert changed.upstream_kg == changed.by_ghg_category[3] == 10 * GAS_UPSTREAM
    assert changed.figures.sites["Office"] == {1: 21_300_000, 3: 3_366_000}
    fresh(firm).forget_sums()
    firm.record("reports.upstream-on")
    assert report_of(firm).figures == changed.figures
    firm.remove(gas)
    assert report_of(firm).upstream_kg is None


def test_every_layout_and_the_workbook_have_the_same_total(firm, signed_in):
    firm.count_upstream(True)
    report = report_of(firm)
    layouts = all_layouts(report, None)
    assert {layout.total for layout in layouts.values()} == {TOTAL + UPSTREAM}
    assert [row.kg for row in layouts["iso-14064"].rows] == [
        *(1000 * GAS + 40, 6100 * POWER, 30, 200 + UPSTREAM, 5, 7)
    ]
    ranges = report.figures.uncertainty
    assert ranges.total.mg == (TOTAL + UPSTREAM) * 10**6
    assert "(upstream)" in signed_in.get(url("uncertainty", firm)).text
    vsme = layouts["vsme"]
    # The guide prints 11.71 kWh for a m³ of gas.
    assert [row.other_mwh for row in vsme.energy] == [D("6.1"), D("11.71"), D("17.81")]
    assert "40 km" in plain(vsme.energy_remarks[0])
    book = CalamineWorkbook.from_filelike(BytesIO(write_audit_workbook(report)))
    expected = pytest.approx(float(TOTAL + UPSTREAM), abs=1e-6)
    assert book.get_sheet_by_name("Totals").to_python()[1][2:] == [expected, expected, 0]
    assert sum(row[4] for row in book.get_sheet_by_name("Sites").to_python()[1:]) == expected
    for key, layout in layouts.items():
        rows = book.get_sheet_by_name(layout.name).to_python()
        assert next(row[1] for row in rows if row[0] == "Total") == expected
        assert "no claim to conform" in signed_in.get(url("standards", firm), {"by": key}).text


def test_years_are_compared_like_for_like(firm, organisation, signed_in):
    later = organisation.inventories.create(edition=edition("occc-2017"), region="ES-CT", year=2017)
    later.add(activity("fuel", "natural-gas", 900, "m3", site="Shop"))
    later.add(activity("electricity", "grid", 6100, "kWh", site="Office"))
    later.count_upstream(True)
    assert compare(fresh(firm), later).total.change == -100 * GAS * 10**6
    assert url("upstream", firm) in signed_in.get(url("compare", later)).text
    firm.count_upstream(True)
    change = compare(fresh(firm), later).total
    assert change.change == change.activity == -100 * (GAS + GAS_UPSTREAM) * 10**6


@pytest.mark.parametrize(("scopes", "rate"), [("all", GAS + GAS_UPSTREAM), ("1-2", GAS)])
def test_a_measure_saves_them_too(firm, organisation, scopes, rate):
    firm.count_upstream(True)
    accepted = {"accepted_year": 2016, "accepted_edition": firm.edition, "accepted_mg": 1}
    plan = Plan.objects.create(
        organisation=organisation, target_year=2030, target_percent=40, scopes=scopes, **accepted
    )
    gas = plan.source_for(Activity(kind="fuel", type="natural-gas", quantity=D(1), unit="m3"))
    plan.measures.create(name="Less", year=2020, source=gas, key="use-less", sizes={"part": "10"})
    assert plan_for(fresh(firm)).saving == 100 * rate
    # Closing makes its PDFs from an inventory that has its date, and no frozen rates yet.
    firm.closed_at = timezone.now()
    assert plan_for(firm).saving == 100 * rate


@pytest.mark.usefixtures("pdfs_as_html")
def test_the_screening_is_saved_printed_frozen_and_carried(firm, signed_in):
    firm.count_upstream(True)
    close_page = url("close", firm)
    assert "of scope 3 are still to do" not in signed_in.get(close_page).text
    reasons = {f"ghg-{n}": f"Reason {n}." for n in (1, 4, 8, 9, 10, 12, 13, 14)}
    for _twice in range(2):
        signed_in.post(url("scope-3-reasons", firm), reasons | {"waste": "No waste."})
    assert firm.exclusions.count() == 9
    assert "1 category of scope 3 is still to do" in signed_in.get(close_page).text
    assert "waste" not in report_of(firm).unanswered
    page = signed_in.post(url("scope-3-reasons", firm), {"commuting": "Walks."}, follow=True).text
    assert "All 15 categories are accounted for" in page
    assert "1 line" in signed_in.get(url("lines", firm), {"ghg_category": 2}).text

    firm = fresh(firm)
    close(firm, firm.stamp)
    text = visible_text(bytes(firm.pdfs.get(language="en").content).decode())
    assert all(said in text for said in ("14. Franchises", "Reason 14.", "ISO 14064-1", "DESNZ"))
    assert "Not assessed" not in text
    assert signed_in.post(url("scope-3-reasons", firm), {"ghg-2": "Late."}).status_code == 403
    firm.forget_sums()
    assert fresh(firm).tally().total == TOTAL + UPSTREAM

    form = NextYearForm({"region": "ES-CT", "year": 2017}, previous=firm)
    assert form.is_valid(), form.errors
    for copy in (form.save(), reopen(firm, "A late bill")):
        assert copy.counts_upstream
        assert report_of(copy).screening.categories[13].reasons == "Reason 14."


def test_a_report_of_scopes_1_and_2_lists_no_categories(inventory, line, pdfs_as_html):
    assert b"Franchises" not in render_pdf(inventory, "en")


def test_an_inventory_closed_without_categories_gets_them(firm):
    report = report_of(firm)
    from_json = json.loads(adapter(type(report.figures)).dump_json(report.figures))
    for name in ("by_ghg_category", "energy_kwh", "unconverted_pairs"):
        del from_json["totals"][name]
    Closing.objects.create(
        inventory=firm, site_groups={}, figures=json.dumps(from_json), rates="{}"
    )
    Inventory.objects.filter(pk=firm.pk).update(closed_at=timezone.now())
    assert report_of(firm).summary.by_ghg_category is None
    assert report_of(firm).by_ghg_category == {2: 200, 6: 30, 11: 5, 15: 7}


@pytest.mark.parametrize(
    ("kind", "answers", "is_asked", "expected"),
    [
        ("goods", {"type": "laptop", "unit": "piece"}, True, 2),
        ("goods", {"type": "laptop", "unit": "piece", "purpose": "1"}, True, 1),
        ("goods", {"type": "paper", "unit": "kg", "purpose": "2"}, False, 1),
        ("goods", {"type": "concrete", "unit": "kg", "ghg_category": "2"}, False, 2),
        ("haulage", {"type": "truck", "unit": "tkm", "purpose": "9"}, True, 9),
        ("fuel", {"type": "natural-gas", "unit": "m3", "purpose": "13"}, False, None),
    ],
)
def test_a_plain_question_is_asked_only_where_needed(
    inventory, signed_in, kind, answers, is_asked, expected
):
    address = url("add", inventory, kind=kind)
    assert ('name="purpose"' in signed_in.get(address, answers).text) == is_asked
    assert signed_in.post(address, answers | {"quantity": "3"}).status_code == 302
    assert inventory.lines.get().entry(inventory.factors, 2016).result.ghg_category == expected


def test_the_api_gives_them(firm, client, organisation):
    firm.count_upstream(True)
    gas = {"activity": "fuel", "type": "natural-gas", "quantity": 10, "unit": "m3"}
    body = {"edition": "occc-2017", "year": 2016, "lines": [gas], "upstream": True}
    answer = client.post("/api/v1/calculate", body, content_type="application/json").json()
    assert D(answer["total_kg"]) == 10 * (GAS + GAS_UPSTREAM)
    assert ["ghg_category" in line for line in answer["lines"]] == [False, True]

    secret = "a-secret-for-this-test"
    organisation.tokens.create(name="Reader", digest=digest_of(secret))
    address, headers = f"/api/v1/inventories/{firm.pk}", {"Authorization": f"Bearer {secret}"}
    totals = client.get(address, headers=headers).json()
    assert (D(totals["total_kg"]), D(totals["upstream_kg"])) == (TOTAL + UPSTREAM, UPSTREAM)
    assert sum(map(D, totals["ghg_categories"].values())) == D(totals["scopes"]["3"])
    lines = client.get(f"{address}/lines", headers=headers).json()["items"]
    assert sum(D(line["upstream"]["kg"]) for line in lines if "upstream" in line) == UPSTREAM


def test_a_bulk_change_moves_lines_to_another_category(firm, signed_in):
    address = f"{url('bulk', firm)}?action=ghg-category&all=1&ghg_category=2"
    seen = signed_in.get(address).context["selection"].fingerprint
    signed_in.post(address, {"number": "1", "seen": seen})
    assert report_of(firm).by_ghg_category == {1: 200, 6: 30, 11: 5, 15: 7}
