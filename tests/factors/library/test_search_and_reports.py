import html
import io
import json
import re
from datetime import date
from urllib.parse import parse_qsl, urlsplit

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounts.models import Organisation
from inventories.models.survey import Survey
from sheets.reader import read_sheets
from tests.support import activity, edition, visible_text

pytestmark = pytest.mark.django_db
LIVE = {"HX-Request": "true"}


@pytest.fixture
def inventory(organisation):
    return organisation.inventories.create(edition=edition("spain-2026"), region="ES", year=2025)


@pytest.fixture
def search(signed_in, inventory):
    def search(query):
        url = reverse("inventories:search", args=[inventory.pk])
        matches = signed_in.get(url, {"q": query}, headers=LIVE).text
        return [html.unescape(link) for link in re.findall('<li><a href="(.*?)"', matches)]

    return search


def add_from(client, url, **typed):
    prefilled = client.get(url).context["form"].answers
    assert prefilled.items() >= dict(parse_qsl(urlsplit(url).query)).items()
    return client.post(url, prefilled | typed)


def test_the_first_match_is_the_thing_asked_for(search):
    expected = {
        "hotel": "hotel/",
        "noches de hotel": "hotel/",
        "nits d'hotel a França": "hotel/?type=FR",
        "hoteles Francia": "hotel/?type=FR",
        "portàtil": "goods/?type=laptop",
        "PORTATILES": "goods/?type=laptop",
        "acero": "goods/?type=steel",
        "teletreball": "home-working/",
        "seguros": "purchase/?type=K65",
        "gas natural": "fuel/?type=natural-gas",
        "R-410A": "refrigerant/?type=R-410A",
        "r 410a": "refrigerant/?type=R-410A",
    }

    assert {query: search(query)[0].partition("/add/")[2] for query in expected} == expected
    assert search("%") == search("\0") == search(" ") == []


def test_the_public_calculator_searches_and_adds_without_javascript(client):
    client.post("/calculator/", {"region": "ES", "year": 2025})
    assert 'action="/calculator/search/"' in client.get("/calculator/add/electricity/").text
    [match] = client.get("/calculator/search/", {"q": "laptop"}).context["matches"]

    add_from(client, match.url, quantity="2")

    assert str(client.get("/calculator/results/").context["report"].summary.total) == "385.240000"


def test_an_event_counts_hotels_and_meals_in_an_area_of_their_own(signed_in, organisation):
    day = date(2025, 5, 2)
    setting = {"edition": edition("spain-2026"), "region": "ES", "year": 2025}
    event = organisation.events.create(first_day=day, last_day=day, attendance=10, **setting)
    Survey.objects.create(event=event)

    for query, quantity in (("hotel Spain", "10"), ("vegetarian", "100")):
        page = signed_in.get(reverse("events:search", args=[event.pk]), {"q": query})
        add_from(signed_in, page.context["matches"][0].url, quantity=quantity)

    areas = signed_in.get(reverse("events:results", args=[event.pk])).context["result"].areas
    assert {str(area.section.label): area.kg for area in areas if area.rows} == {
        "Hotels and meals": 10 * 7 + 85
    }


def test_the_next_button_passes_over_purchases(signed_in, inventory):
    page = signed_in.get(reverse("inventories:add", args=[inventory.pk, "water"]))

    assert page.context["next_section"].kinds == ["other"]


def test_an_uploaded_factor_is_found_added_and_named(publish, search, signed_in, inventory):
    publish("goods,slate-7,2,kg,cradle-to-gate,Roofing slate")
    [url] = search("roofing")

    add_from(signed_in, url, quantity="3", unit="t")

    assert inventory.kg_by_scope()[3] == 6000
    assert "Roofing slate" in signed_in.get(url).text


def test_a_large_library_adds_no_queries(publish, search, signed_in, inventory):
    def queries():
        url = reverse("inventories:add", args=[inventory.pk, "fuel"])
        gas = {"type": "natural-gas", "quantity": 9, "unit": "kWh"}
        for _warm_then_counted in range(2):
            with CaptureQueriesContext(connection) as captured:
                signed_in.post(url, gas, headers=LIVE)
                assert search("steel")
        return len(captured)

    before = queries()
    publish("".join(f"goods,beam-{n},2,kg,cradle-to-gate,Steel beam {n}\n" for n in range(300)))

    assert queries() == before


def test_a_saved_factor_is_reused_copied_and_private(search, signed_in, inventory, organisation):
    other = Organisation.objects.create(name="Another")
    other.saved_factors.create(name="Rebar B", activity="goods", value=1, unit="kg", source="x")
    saved = {"name": "Rebar A", "per": "goods:t", "value": "640.5", "source": "Supplier, 2025"}
    signed_in.post(reverse("inventories:add-saved-factor", args=[organisation.pk]), saved)
    [url] = search("rebar")

    add_from(signed_in, url, quantity="2")
    pk = organisation.saved_factors.get().pk
    signed_in.post(reverse("inventories:delete-saved-factor", args=[organisation.pk, pk]))

    line = inventory.lines.get()
    assert (line.kg, line.category, line.activity.type) == (1281, "purchases", "Rebar A")
    assert search("rebar") == []
    form = signed_in.get(reverse("inventories:edit", args=[inventory.pk, line.pk])).context["form"]
    assert form.activity.type == "Rebar A"


def test_reports_credit_the_libraries_that_they_use(signed_in, inventory, pdfs_as_html):
    inventory.add(activity("purchase", "C17", 1000, "EUR"))
    inventory.add(activity("hotel", "ES", 10, "night"))
    base = reverse("inventories:results", args=[inventory.pk]).removesuffix("results/")

    pdf = visible_text(signed_in.get(f"{base}report.pdf").text)
    workbook = str(
        [sheet.rows for sheet in read_sheets(signed_in.get(f"{base}report.xlsx").getvalue())]
    )

    for text in (pdf, workbook):
        for expected in ("CC BY-SA 4.0", "Ecodex", "Open Government", "511.15", "2.7742"):
            assert expected in text
        assert "ADEME" not in text


def test_a_file_takes_the_new_kinds(tmp_path):
    rows = (
        "activity,type,quantity,unit\n"
        "purchase,J62_63,1000,EUR\n"
        "hotel,PT,2,night\n"
        "Hoteles,España,1,noches\n"
        "home-working,,100,hour\n"
        "goods,laptop,1,ud\n"
    )
    (path := tmp_path / "activities.csv").write_text(rows)
    call_command("footprint", str(path), "--year=2023", "--json", stdout=(output := io.StringIO()))

    lines = json.loads(output.getvalue())["lines"]
    assert [line["kg"] for line in lines] == ["78.35", "38", "7", "33.378", "192.62"]
