from decimal import Decimal as D

import pytest
from django.utils import timezone

from inventories.models import Inventory
from inventories.models.survey import Survey
from tests.support import activity, edition

pytestmark = pytest.mark.django_db


@pytest.fixture
def url(inventory):
    return f"/events/commuting/{inventory.pk}/"


@pytest.fixture
def survey(signed_in, url):
    assert "Start the survey" in signed_in.get(url).text
    for _click in range(2):
        signed_in.post(f"{url}set-up/", {"staff": "10", "weeks": "44"})
    return Survey.objects.get()


def test_the_survey_becomes_commuting_lines_once(signed_in, inventory, url, survey, answer):
    typed = inventory.add(activity("transit", "tram", 100, "km", category="commuting"))
    answer(survey, "metro", "6", days=5)
    assert inventory.lines.count() == 1
    signed_in.post(f"{url}bring-in/")
    answer(survey, "car", "15", mode="diesel-car", occupants=3, days=4)
    for _click in range(2):
        page = signed_in.post(f"{url}bring-in/", follow=True)

    lines = inventory.lines.exclude(pk=typed.pk)
    # km a week × 44 weeks × 10 staff ÷ 2 answers, at 41.75 and 165.37 g
    assert {line.kind: line.kg for line in lines} == {"transit": D("551.1"), "road": D("1455.256")}
    assert {(line.scope, line.category) for line in lines} == {(3, "commuting")}
    assert inventory.summary().estimated == D("2006.356")
    assert inventory.changes.filter(code="commuting.brought-in").count() == 2
    assert "no journey counts twice" in page.text
    assert (
        "Brought in the commuting survey"
        in signed_in.get(f"/inventories/{inventory.pk}/history/").text
    )


def test_an_edited_line_is_still_replaced(signed_in, inventory, url, survey, answer):
    answer(survey, "metro", "6", days=5)
    signed_in.post(f"{url}bring-in/")
    edit = {"type": "metro", "quantity": "7", "unit": "km", "whose": "3:commuting", "version": 1}
    signed_in.post(f"/inventories/{inventory.pk}/lines/{inventory.lines.get().pk}/", edit)
    assert inventory.lines.get().whole == 7
    signed_in.post(f"{url}bring-in/")
    assert inventory.lines.get().whole == 26400


def test_the_days_of_a_week_are_asked_and_the_year_is_shown(client, survey, answer):
    assert list(answer(survey, "metro", "6").context["form"].errors) == ["days"]
    assert "110.22" in client.get(answer(survey, "metro", "6", days=5).url).text


def test_a_closed_inventory_takes_nothing(signed_in, inventory, url, survey, answer):
    answer(survey, "metro", "6", days=5)
    Inventory.objects.update(closed_at=timezone.now())
    assert signed_in.post(f"{url}bring-in/").status_code == 403
    assert answer(survey, "metro", "6", days=5).status_code == 409
    assert not inventory.lines.exists()


def test_an_answer_without_a_factor_stops_it_all(signed_in, inventory, url, survey, answer):
    answer(survey, "metro", "6", days=5)
    answer(survey, "coach", "30", days=5)
    Inventory.objects.update(edition=edition("occc-2013"))
    page = signed_in.post(f"{url}bring-in/", follow=True)
    assert "Nothing was changed" in page.text
    assert page.context["tally"].kg is None
    assert not inventory.lines.exists()
