import datetime
import re
import uuid
from decimal import Decimal as D

import pytest
from django.apps import apps
from django.urls import get_resolver, reverse

from accounts.models import Membership, Organisation
from inventories.models.event import Event
from inventories.models.survey import Survey
from tests.support import activity, case_rows, pdf_text, plain

pytestmark = pytest.mark.django_db

NEW = {
    "name": "Jornada <b>",
    "organiser": "Oficina",
    "region": "ES-CT",
    "first_day": "2016-05-10",
    "attendance": "95",
}
# The guide gives only the rates, 0.55 kWh/m² and 0.04 m³ a person. These buildings have them.
HALL = {"basis": "year", "quantity": "137500", "unit": "kWh", "days_open": "250"}
HALL |= {"whole": "1000", "part": "120", "days": "1"}
TAPS = HALL | {"quantity": "3000", "unit": "m3", "whole": "300", "part": "95"}


def test_the_guides_event_through_the_pages(signed_in):
    url = signed_in.post("/events/new/", NEW).url
    for row in case_rows("event.csv"):
        answers = {"electricity": HALL, "water": TAPS}.get(row["activity"], row)
        assert signed_in.post(f"{url}add/{row['activity']}/", answers).status_code == 302, row

    assert signed_in.get(f"{url}report.pdf").url == f"{url}boundaries/"
    assert signed_in.post(f"{url}boundaries/", {"boundaries": " "}).context["form"].errors
    stated = signed_in.post(f"{url}boundaries/", {"boundaries": "The hall, for one day."})
    assert stated.url == f"{url}report.pdf"

    page = plain(signed_in.get(url).text)
    paper = pdf_text(signed_in.get(f"{url}report.pdf").content)

    assert "Jornada &lt;b&gt;" in page
    for text in (page, paper):
        assert "Total 174 " in re.sub(r"(<[^>]*>|\s)+", " ", text)  # 173.879 kg
        assert "1.83 " in text
        assert "137,500 kWh a year ÷ 250 (days open) ÷ 1,000 m² = 0.55 kWh" in text
        assert "0.55 kWh × 120 m² × 1 (days) = 66 kWh" in text
        assert "0.04 m³ × 95 (people) × 1 (days) = 3.8 m³" in text
        assert "The hall, for one day." in text
        assert "Scope" not in text


def test_a_double_click_makes_one_event_and_one_organisation(signed_in):
    form = NEW | {"token": uuid.uuid4()}
    assert signed_in.post("/events/new/", form).url == signed_in.post("/events/new/", form).url
    assert (Event.objects.count(), Organisation.objects.count()) == (1, 1)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("last_day", "2016-05-09"),
        ("last_day", "2018-01-01"),
        ("first_day", "1916-05-10"),
        ("attendance", "0"),
        ("organiser", ""),
    ],
)
def test_a_new_event_is_checked(signed_in, field, value):
    assert list(signed_in.post("/events/new/", NEW | {field: value}).context["form"].errors) == [
        field
    ]


def test_editing_a_line_keeps_the_buildings_figures(signed_in, event):
    signed_in.post(f"/events/{event.pk}/add/electricity/", HALL)
    url = f"/events/{event.pk}/lines/{event.lines.get().pk}/"
    page = signed_in.get(url)
    assert page.context["form"].answers["quantity"] == 137500

    signed_in.post(url, HALL | {"days": "2.5", "version": 1, "like": page.context["like"]})
    assert event.lines.get().kg == D("50.82")  # 66 × 2.5 × 0.308

    signed_in.post(url, HALL | {"basis": "event", "quantity": "165", "version": 2})
    assert event.lines.get().apportionment == ""


def test_the_buildings_figures_are_typed_once(signed_in, event):
    def suggested(page):
        values = dict(re.findall(r'name="(\w+)"[^>]* value="([^"]+)"', page.text))
        return [values.get(name) for name in ("days_open", "whole", "part", "days")]

    add, live = f"/events/{event.pk}/add/", {"HX-Request": "true"}
    assert suggested(signed_in.get(f"{add}electricity/?basis=year")) == [None, None, None, "1"]
    signed_in.post(f"{add}electricity/", HALL | {"days": "1.5"})

    gas = {"basis": "year", "type": "natural-gas", "quantity": "9000", "unit": "kWh"}
    typing = signed_in.post(f"{add}fuel/", gas | {"part": ""}, headers=live)
    assert suggested(typing) == ["250", "1000", None, "1.5"]
    assert suggested(signed_in.get(f"{add}water/?basis=year")) == ["250", None, "95", "1.5"]
    assert "whole" in signed_in.post(f"{add}fuel/", gas).context["form"].errors


@pytest.mark.parametrize(("kwh", "total"), [(100, "31 <small>kg"), (10_000, "3.08 <small>t")])
def test_a_small_event_is_in_kilograms(signed_in, event, kwh, total):
    event.add(activity("electricity", "grid", kwh, "kWh"))  # × 0.308
    assert f'class="figure">{total}' in signed_in.get(f"/events/{event.pk}/").text


def test_the_page_says_what_is_still_left_out(signed_in, event):
    url, warning = f"/events/{event.pk}/", "leaves out how people travelled"
    event.add(activity("water", "", 1, "m3"))
    assert warning in signed_in.get(url).text
    event.add(activity("transit", "metro", 100, "km"))
    assert warning not in signed_in.get(url).text
    assert "Counted so far: Travel, Water." in signed_in.get(f"{url}boundaries/").text


def test_two_days_name_their_month_once():
    event = Event(first_day=datetime.date(2025, 10, 16), last_day=datetime.date(2025, 10, 17))
    assert event.dates.count("Oct") == event.dates.count("2025") == 1


def test_an_event_is_no_larger_than_its_building(signed_in, event):
    response = signed_in.post(f"/events/{event.pk}/add/electricity/", HALL | {"part": "1001"})
    assert list(response.context["form"].errors) == ["part"]


def test_no_form_asks_about_scopes(signed_in, event):
    kinds = [
        kind
        for each in signed_in.get(f"/events/{event.pk}/").context["sections"]
        for kind in each.kinds
    ]
    for kind in kinds:
        page = signed_in.get(f"/events/{event.pk}/add/{kind}/")
        assert "whose" not in page.context["form"].fields
        assert "Scope" not in page.text
    meals = {"type": "Meals", "quantity": "95", "unit": "meal", "factor": "2", "factor_source": "X"}
    signed_in.post(f"/events/{event.pk}/add/other/", meals)
    assert event.lines.get().kg == 190


def test_an_events_lines_are_limited(signed_in, event, monkeypatch):
    monkeypatch.setattr("inventories.models.event.MAX_LINES", 1)
    event.add(activity("water", "", 1, "m3"))
    response = signed_in.post(f"/events/{event.pk}/add/water/", {"quantity": "2", "unit": "m3"})
    assert "1 lines at most" in response.text
    assert event.lines.count() == 1


def test_dates_of_another_year_are_pointed_out(signed_in, event):
    page = signed_in.post(
        f"/events/{event.pk}/details/", NEW | {"first_day": "2018-02-01"}, follow=True
    )
    assert "dated in 2018, but calculated with the factors for 2016" in page.text


def test_deleting_asks_first(signed_in, event):
    assert "Jornada" in signed_in.get("/events/").text
    assert "cannot be undone" in signed_in.get(f"/events/{event.pk}/delete/").text
    signed_in.post(f"/events/{event.pk}/delete/")
    assert not Survey.objects.exists()
    assert event.organisation.changes.get().code == "event.deleted"


@pytest.fixture
def private_urls(event, inventory):
    line = event.add(activity("water", "", 1, "m3"))
    known = {"event_id": event.pk, "inventory_id": inventory.pk, "line_id": line.pk, "kind": "fuel"}
    routes = get_resolver().namespace_dict["events"][1].reverse_dict
    arguments = {name: routes[name][0][0][1] for name in routes if isinstance(name, str)}
    found = {
        reverse(f"events:{name}", kwargs={key: known.get(key, survey.pk) for key in keys})
        for survey in (event.survey, Survey.objects.create(inventory=inventory, staff=5))
        for name, keys in arguments.items()
        if keys and "code" not in keys
    }
    assert len(found) >= 22
    return found


def test_only_members_read_and_only_editors_write(
    client, signed_in, django_user_model, private_urls
):
    def stored():
        models = apps.get_app_config("inventories").get_models()
        return [list(model.objects.order_by("pk").values()) for model in models]

    before = stored()
    for url in private_urls:
        assert client.get(url).url.startswith("/account/sign-in/"), url
    client.force_login(django_user_model.objects.create_superuser("eve@example.org"))
    Membership.objects.update(role=Membership.Role.READER)
    for url in private_urls:
        assert (client.get(url).status_code, client.post(url).status_code) == (404, 404), url
        assert signed_in.post(url, {"do": "close"}).status_code in (403, 405), url
    assert "Jornada" not in client.get("/events/").text
    assert stored() == before


@pytest.mark.parametrize(
    ("kwh", "shown"), [("100", "31 <small>kg CO₂e"), ("10000", "3.08 <small>t CO₂e")]
)
def test_the_line_form_has_the_unit_of_the_results(signed_in, event, kwh, shown):
    """The 2016 grid mix is 0.308 kg/kWh."""
    answers = {"type": "grid", "basis": "event", "quantity": kwh, "unit": "kWh"}
    url = f"/events/{event.pk}/add/electricity/"
    assert signed_in.post(url, answers, headers={"HX-Request": "true"}).text.count(shown) == 2


@pytest.mark.parametrize(
    ("is_open", "link"), [(True, "/account/sign-up/?next=/events/new/"), (False, "/events/new/")]
)
def test_a_newcomer_is_sent_to_sign_up_if_it_is_open(client, settings, is_open, link):
    settings.OPEN_SIGN_UP = is_open
    assert f'href="{link}"' in client.get("/events/").text
