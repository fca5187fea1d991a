"""The years against each kind of target. It is 50 % by 2020, so 10 % of the base each year."""

from decimal import Decimal

import pytest

from inventories.models import Plan
from inventories.plans.progress import plan_for
from tests.inventories.years.firm import WATER, emit
from tests.support import activity, edition, visible_text

pytestmark = pytest.mark.usefixtures("two_years")


@pytest.fixture
def url(organisation):
    return f"/organisations/{organisation.pk}/plan/"


@pytest.fixture
def set_target(signed_in, url):
    def post(**choices):
        version = Plan.objects.values_list("version", flat=True).first() or ""
        data = {"base_year": 2015, "target_year": 2020, "target_percent": 50, "version": version}
        return visible_text(signed_in.post(f"{url}target/", data | choices, follow=True).text)

    return post


def give(inventory, indicator, value):
    inventory.indicator, inventory.indicator_value = indicator, value and Decimal(value)
    inventory.save()


def actual(inventory):
    return [row.actual for row in plan_for(inventory).path[:2]]


@pytest.mark.usefixtures("pdfs_as_html")
def test_a_newly_counted_scope_does_not_exceed_the_target(signed_in, set_target, inventory):
    page = set_target(scopes="all")
    pdf = visible_text(signed_in.get(f"/inventories/{inventory.pk}/report.pdf").text)

    for text in (page, pdf):
        assert "2016 90.00 100.00 79.00" in text
        assert "what the base year did not count is left out: Water (scope 3)." in text
        assert "over target" not in text
        assert "+24" not in text
    assert "Like for like, emissions went from 100.00 t" in pdf
    assert "in 2016 (-21.0 %)" in pdf


def test_a_target_for_scopes_1_and_2_ignores_scope_3(
    signed_in, url, set_target, earlier, inventory
):
    water = emit(earlier, WATER, 20)
    set_target(scopes="all")
    for line, key in ((water, "save-water"), (earlier.lines.get(kind="fuel"), "use-less")):
        Plan.objects.get().measures.create(
            name="Less",
            year=2016,
            source=Plan.objects.get().source_for(line.activity),
            key=key,
            sizes={"part": "10"},
        )
    signed_in.post(f"{url}accept/", {"seen": plan_for(inventory).fingerprint})
    assert (actual(inventory), plan_for(inventory).saving) == ([120_000, 124_000], 6000)

    page = set_target(scopes="1-2")

    assert actual(inventory) == [100_000, 79_000]
    assert "It covers scopes 1 and 2." in page
    assert "Yearly saving of the measures 4.00 t CO₂e Still to be found 46.00 t" in page
    assert "In all scopes it saves 2.00 t" in page
    assert signed_in.get(f"{url}sources/").text.count("Outside the target") == 1
    emit(earlier, WATER, 0)
    assert not plan_for(inventory).has_changed
    history = signed_in.get(f"/organisations/{inventory.organisation_id}/history/").text
    assert "Scopes 1 and 2" in history


def test_what_is_no_longer_counted_keeps_its_base_year_figure(set_target, inventory):
    inventory.lines.filter(kind="fuel").delete()
    assert "stays at its base-year figure" in set_target()
    assert actual(inventory) == [100_000, 49_000 + 40_000]

    inventory.organisation.empty_categories.create(year=2016, scope=1, category="stationary")
    assert actual(inventory) == [100_000, 49_000]

    inventory.organisation.empty_categories.all().delete()
    inventory.lines.filter(kind="electricity").delete()
    assert actual(inventory) == [100_000, None]


def test_a_target_per_indicator_asks_for_what_each_year_lacks(
    signed_in, url, set_target, earlier, inventory
):
    def page():
        return visible_text(signed_in.get(url).text)

    assert "2015 has no activity indicator." in set_target(basis="per-indicator")
    give(earlier, "turnover", 2_000_000)
    assert "give its figure for the indicator “Turnover" in set_target(basis="per-indicator")
    give(inventory, "staff", 12)
    assert "because its indicator is “Staff”" in page()
    assert actual(inventory) == [50, None]

    give(inventory, "turnover", 1_000_000)
    assert "Target for 2020: kg CO₂e per thousand euros of turnover 25.00" in page()
    assert "2016 45.00 50.00 79.00 over target" in page()
    assert [tick.label for tick in plan_for(inventory).chart.ticks][-1] == "80"

    give(earlier, "turnover", 1_000_000)
    assert "Its activity indicator was 2,000,000, and is now 1,000,000." in page()
    give(earlier, "", None)
    assert "2015 cannot be measured against the target yet." in page()
    assert plan_for(inventory).path == []


def test_the_base_year_needs_emissions_in_the_targets_scopes(set_target, inventory):
    inventory.lines.exclude(kind="water").delete()

    page = set_target(base_year=2016, target_year=2030, scopes="1-2")

    assert "2016 has no emissions in these scopes." in page


def test_a_well_entered_pair_of_years_has_no_warning(signed_in, organisation):
    organisation.inventories.all().delete()
    for year, kwh in ((2024, 200_000), (2025, 180_000)):
        inventory = organisation.inventories.create(
            edition=edition("spain-2026"), region="ES-CT", year=year
        )
        gas = inventory.add(activity("fuel", "natural-gas", kwh, "kWh"))
    inventory.add(activity("water", "", 900, "m3"))
    url = f"/organisations/{organisation.pk}/plan/"
    signed_in.post(f"{url}target/", {"base_year": 2024, "target_year": 2030, "target_percent": 30})
    Plan.objects.get().measures.create(
        year=2026,
        source=Plan.objects.get().source_for(gas.activity),
        key="use-less",
        sizes={"part": "10"},
    )
    signed_in.post(f"{url}accept/", {"seen": plan_for(inventory).fingerprint})

    for page in (url, f"/inventories/{inventory.pk}/compare/"):
        text = signed_in.get(page).text
        assert "like for like" in text
        assert "warning" not in text
