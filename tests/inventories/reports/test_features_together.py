"""Periods, carried bills, upstream emissions, the library and closing, in one invented firm."""

from datetime import date
from decimal import Decimal as D
from io import BytesIO

import pytest
from django.urls import reverse
from python_calamine import CalamineWorkbook

from accounts.digests import digest_of
from calculator.files.reader import calculate_file
from calculator.text.wording import Wording
from inventories.models import Inventory
from inventories.models.plan import Plan
from inventories.plans.progress import plan_for
from inventories.reports.closing import close, reopen
from inventories.reports.register import RegisterReport
from inventories.reports.report import InventoryReport
from inventories.years.comparison import compare
from inventories.years.coverage import set_real_change
from inventories.years.shared_bills import SharedBills
from tests.inventories.reports.test_scope_3 import GAS, GAS_UPSTREAM, OWN, POWER, POWER_UPSTREAM
from tests.support import activity, visible_text

pytestmark = pytest.mark.django_db
# Of each bill's 31 days, 2016 has 14 of the first and 17 of the second. Half of the gas is ours.
M3, KWH = 140_000 // 2, 340_000
# DESNZ 2025 prints 7.0 kg for a hotel night in Spain.
HOTEL = 1000 * D("7.0")
UPSTREAM = M3 * GAS_UPSTREAM + KWH * POWER_UPSTREAM
SCOPES = {"1": M3 * GAS, "2": KWH * POWER, "3": UPSTREAM + HOTEL + 5000}
TOTAL = sum(SCOPES.values())


def url(name, inventory):
    return reverse(f"inventories:{name}", args=[inventory.pk])


def fresh(inventory):
    return Inventory.objects.get(pk=inventory.pk)


def new_year(year):
    return {"period_start": date(year, 12, 15), "period_end": date(year + 1, 1, 14)}


def another_year(inventory, year):
    inventories = inventory.organisation.inventories
    return inventories.create(edition=inventory.edition, region="ES-CT", year=year)


@pytest.fixture
def firm(inventory, organisation):
    organisation.tokens.create(name="Reader", digest=digest_of("secret"))
    gas = activity("fuel", "natural-gas", 310_000, "m3", site="Shop", share=50, **new_year(2015))
    another_year(inventory, 2015).add(gas)
    # The first line is there before the switch, and the others follow it.
    inventory.add(activity("electricity", "grid", 620_000, "kWh", site="Office", **new_year(2016)))
    inventory.count_upstream(True)
    inventory.tally()
    SharedBills(inventory).accept()
    inventory.add(activity("hotel", "ES", 1000, "night"))
    inventory.add(activity("other", "Shares", 5000, "u", ghg_category=15, **OWN))
    return fresh(inventory)


def assert_one_total(client, inventory):
    tonnes = f"{TOTAL / 1000:,.2f}"
    for page in ("overview", "results", "standards", "uncertainty"):
        assert tonnes in client.get(url(page, inventory)).text, page

    api = client.get(f"/api/v1/inventories/{inventory.pk}", HTTP_AUTHORIZATION="Bearer secret")
    totals = api.json()
    assert (D(totals["total_kg"]), D(totals["upstream_kg"])) == (TOTAL, UPSTREAM)
    assert {scope: D(kg) for scope, kg in totals["scopes"].items()} == SCOPES
    categories = {number: D(kg) for number, kg in totals["ghg_categories"].items()}
    assert categories == {"3": UPSTREAM, "6": HOTEL, "15": 5000}

    book = CalamineWorkbook.from_filelike(BytesIO(client.get(url("workbook", inventory)).content))
    expected = pytest.approx(float(TOTAL), abs=1e-6)
    assert book.get_sheet_by_name("Totals").to_python()[1][2:] == [expected, expected, 0]

    report = InventoryReport.of(inventory)
    figures = report.figures
    assert figures.uncertainty.total.mg == TOTAL * 10**6
    for parts in (figures.sites, figures.months):
        assert sum(sum(each.values()) for each in parts.values()) == TOTAL * 10**6
    # The guide prints 11.71 kWh for a m³ of gas.
    assert report.summary.energy_kwh == {"electricity": KWH, "fuel": M3 * D("11.71")}
    assert RegisterReport(inventory).total.kg == SCOPES["1"] + SCOPES["2"]

    csv = client.get(url("csv", inventory)).content
    entries = calculate_file(csv, inventory.factors, Wording(), year=2016).entries.values()
    assert sum(entry.result.kg for entry in entries) == TOTAL - UPSTREAM


def test_one_total_everywhere_when_open_closed_and_reopened(signed_in, firm, pdfs_as_html):
    assert_one_total(signed_in, firm)
    close(firm, firm.stamp)
    printed = visible_text(signed_in.get(url("pdf", firm)).text)
    for kg in (TOTAL, UPSTREAM, *SCOPES.values()):
        assert f"{kg / 1000:,.2f}" in printed
    firm.forget_sums()
    assert_one_total(signed_in, fresh(firm))
    assert_one_total(signed_in, reopen(firm, "A late bill"))


@pytest.mark.parametrize("gas_year", [2016, 2017])
def test_a_category_that_is_left_out_takes_its_upstream_emissions(
    signed_in, inventory, organisation, gas_year
):
    years = {2016: inventory, 2017: another_year(inventory, 2017)}
    for each in years.values():
        each.count_upstream(True)
        each.add(activity("electricity", "grid", 1000, "kWh", factor=POWER, factor_source="Bill"))
    years[gas_year].add(activity("fuel", "natural-gas", 10_000, "m3"))
    accepted = {"accepted_year": 2016, "accepted_edition": inventory.edition, "accepted_mg": 1}
    Plan.objects.create(
        organisation=organisation, target_year=2030, target_percent=40, scopes="all", **accepted
    )
    common, gas = 1000 * (POWER + POWER_UPSTREAM), 10_000 * (GAS + GAS_UPSTREAM)
    change = gas if gas_year == 2017 else -gas

    comparison = compare(*map(fresh, years.values()))
    assert (comparison.headline.before, comparison.headline.after) == (common, common)
    assert comparison.total_with_left_out.change == change * 10**6
    assert "of those lines: 3.37 t" in signed_in.get(url("compare", years[2017])).text
    left_out = [each for each in comparison.all_sources if not comparison.is_compared(each)]
    assert sum(each.split.change for each in left_out) == change * 10**6
    assert len({comparison.category_name(each) for each in left_out}) == 2
    progress = plan_for(fresh(years[2017]))
    assert progress.actual_years[0].value == progress.base_kg

    set_real_change(comparison.left_out[0], True, None)
    assert compare(*map(fresh, years.values())).headline.change == change
