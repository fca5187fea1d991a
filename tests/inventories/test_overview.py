"""The page that an inventory opens on, and the tabs above every page."""

import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from accounts.models import Membership
from inventories.models import Inventory
from inventories.reports.checklist import USUAL
from tests.support import activity, add_in_bulk, visible_text


def overview(client, inventory):
    return client.get(f"/inventories/{inventory.pk}/")


def step(client, inventory):
    return (
        overview(client, inventory)
        .context["step"]
        .url.removeprefix(f"/inventories/{inventory.pk}/")
    )


def tabs(page):
    row = re.search(r'<ul class="plain tabs.*?</ul>', page.text, re.DOTALL)[0]
    return visible_text(row).split()


def current_tabs(page):
    rows = "".join(re.findall(r'<ul class="plain (?:sub)?tabs.*?</ul>', page.text, re.DOTALL))
    return re.findall(r'aria-current="true">([^<]+)', rows)


def test_a_new_inventory_opens_one_click_from_its_first_line(signed_in):
    answers = {"name": "Forn Pau", "region": "ES", "year": 2024}
    page = signed_in.post("/inventories/new/", answers, follow=True)

    home = f"/inventories/{Inventory.objects.get().pk}/"
    assert page.request["PATH_INFO"] == home
    ways_in = page.text.partition('id="ways-in"')[2].partition("</section>")[0]
    assert re.findall(f'href="{home}(.*?)"', ways_in) == [
        "import/bills/",
        "import/",
        "add/electricity/",
    ]
    assert tabs(page) == ["Overview", "Add", "Lines", "Results", "Report"]
    assert f'href="{home}"' in signed_in.get("/inventories/").text


def test_it_says_what_is_counted_and_what_is_missing(signed_in, inventory, line):
    text = visible_text(overview(signed_in, inventory).text)
    # 949 m³ at 2.13 kg.
    assert "2.02 t CO₂e 1 line 1 site" in text
    assert "7 likely omissions are neither added nor excluded." in text
    assert "The boundaries are not described." in text


def test_the_next_step_leads_from_the_data_to_closing(signed_in, inventory, line):
    batch = inventory.imports.create(name="bills.csv")
    assert step(signed_in, inventory) == f"import/{batch.pk}/"
    batch.delete()
    assert step(signed_in, inventory) == "results/checklist/"
    for category in USUAL:
        inventory.exclusions.create(source=category, reason="None", category=category)
    assert step(signed_in, inventory) == "details/edit/"
    Inventory.objects.update(boundaries="All", indicator="staff", indicator_value=4)
    assert step(signed_in, inventory) == f"/organisations/{inventory.organisation_id}/edit/"
    inventory.organisation.description = "A library"
    inventory.organisation.save()
    assert step(signed_in, inventory) == "report/close/"
    inventory.add(activity("water", "", 5, "m3", date=timezone.localdate()))
    assert step(signed_in, inventory) == "results/#warnings"


def test_a_later_year_starts_with_its_to_do_list(signed_in, inventory, line):
    later = inventory.organisation.inventories.create(
        edition=inventory.edition, region="ES-CT", year=2017
    )
    assert step(signed_in, later) == "to-do/"


def test_a_closed_inventory_offers_its_report_and_the_next_year(signed_in, inventory, line):
    Inventory.objects.update(closed_at=timezone.now())
    page = overview(signed_in, inventory)
    assert "report.pdf" in page.text
    assert "/add/" not in page.text
    assert step(signed_in, inventory) == "next-year/"


def test_a_reader_is_offered_only_what_they_may_open(signed_in, inventory, line):
    Membership.objects.update(role="reader")
    page = overview(signed_in, inventory)
    assert tabs(page) == ["Overview", "Lines", "Results", "Report"]
    for url in set(re.findall(r'href="(/(?:inventories|organisations)/[^"#]+)', page.text)):
        assert signed_in.get(url).status_code == 200, url
    assert current_tabs(signed_in.get(f"/inventories/{inventory.pk}/import/")) == ["Lines", "Files"]


def test_more_lines_take_no_more_queries(signed_in, inventory, line):
    def queries():
        overview(signed_in, inventory)
        with CaptureQueriesContext(connection) as captured:
            overview(signed_in, inventory)
        return len(captured)

    few = queries()
    add_in_bulk(inventory, [activity("water", "", 5, "m3", site=f"Site {n}") for n in range(200)])
    assert queries() == few


def test_next_leads_through_electricity_and_fuels(signed_in, inventory):
    for kind, following in (("electricity", "fuel"), ("fuel", "road"), ("heat", "road")):
        page = signed_in.get(f"/inventories/{inventory.pk}/add/{kind}/").text
        assert f'/add/{following}/">Next: ' in page


def test_bills_under_review_are_under_their_tab(signed_in, inventory):
    batch = inventory.imports.create(name="Bills", producer="bills", stage="bills")
    page = signed_in.get(f"/inventories/{inventory.pk}/import/{batch.pk}/", follow=True)
    assert current_tabs(page) == ["Add", "Bills"]


@pytest.mark.parametrize(
    ("address", "expected"),
    [
        ("", ["Overview"]),
        ("add/fuel/", ["Add", "Energy"]),
        ("search/", ["Add"]),
        ("import/", ["Add", "Files"]),
        ("import/bills/", ["Add", "Bills"]),
        ("results/uncertainty/", ["Results", "Data quality"]),
        ("results/scope-3/", ["Results", "Scope 3"]),
        ("results/upstream/", ["Results", "Scope 3"]),
        ("results/standards/", ["Report", "Standards’ tables"]),
        ("history/", ["Lines", "History"]),
        ("results/sites/", ["Results", "Footprint"]),
        ("compare/", ["Results", "Compare"]),
        ("results/register/", ["Report", "National register"]),
        ("details/edit/", ["Report", "Details"]),
        ("report/close/", ["Report", "Download and close"]),
    ],
)
def test_each_page_shows_where_it_is(signed_in, inventory, line, address, expected):
    assert current_tabs(signed_in.get(f"/inventories/{inventory.pk}/{address}")) == expected
