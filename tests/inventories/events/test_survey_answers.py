"""Factors are the 2017 guide's: metro 41.75, coach 24.7 and a diesel car 165.37 g a km."""

import datetime
import io
import uuid
from decimal import Decimal as D

import pytest
import segno
from django.utils import timezone

from calculator.activities.travel_modes import MODES, offered
from factors.store import factor_set
from tests.support import edition, pdf_text, plain

pytestmark = pytest.mark.django_db


def total(event):
    return sum(line.kg for line in event.lines.all())


def switch(client, survey, do):
    return client.post(f"/events/surveys/{survey.pk}/switch/", {"do": do})


def sift(client, survey, **data):
    return client.post(f"/events/surveys/{survey.pk}/answers/", data, follow=True)


def move(client, event, key):
    url = f"/events/{event.pk}/factors/"
    setting = {"region": "ES-CT", "year": 2016, "edition": edition(key).pk}
    preview = client.post(url, setting, follow=True)
    client.post(url, setting | {"agreed": preview.context["shown"]})
    event.refresh_from_db()
    return preview


def test_a_shared_car_is_divided_and_the_person_sees_their_part(client, event, answer):
    sent = answer(event.survey, "car", "25", mode="diesel-car", occupants=2)
    assert total(event) == D("4.13425")  # 25 × 2 ÷ 2 × 0.16537
    assert "4 <small>kg" in client.get(sent.url).text


@pytest.mark.parametrize(
    ("given", "kg"),
    [
        ({"family": "metro", "km": "10", "return": "no"}, "0.4175"),
        # 100 km at 15 kWh and 0.308
        ({"family": "car", "mode": "electric-car", "km": "50", "kwh_per_100_km": "15"}, "4.62"),
        ({"family": "none"}, "0"),
    ],
)
def test_other_journeys(event, answer, given, kg):
    assert answer(event.survey, **given).status_code == 302
    assert total(event) == D(kg)


def test_a_route_by_train_takes_the_guides_distance(event, answer):
    route = {"by": "stations", "origin": "Barcelona", "destination": "madrid"}
    assert "Madrid (per AVE)" in answer(event.survey, "train", mode="ave", **route).text
    answer(event.survey, "train", mode="ave", **route | {"destination": "Madrid (per AVE)"})
    assert total(event) == D("37.27242")  # 621 km × 2 × 30.01 g


def test_flights_either_way_emit_the_same(event, answer):
    answer(event.survey, "plane", origin="mad", destination="BCN")
    answer(event.survey, "plane", origin="BCN", destination="MAD")
    assert [round(line.kg, 1) for line in event.lines.all()] == [D("147.8")] * 2
    assert "twice in a row" in answer(event.survey, "plane", origin="BCN", destination="BCN").text


def test_a_journey_on_several_days(event, answer):
    event.last_day += datetime.timedelta(days=2)
    event.save()
    assert "days" in answer(event.survey, "metro", "10", days=4).context["form"].errors
    answer(event.survey, "metro", "10", days=3)
    assert total(event) == D("2.505")


@pytest.mark.parametrize("km", ["", "0", "-3", "far", "20001"])
def test_a_bad_distance_is_refused(event, answer, km):
    assert list(answer(event.survey, "metro", km).context["form"].errors) == ["km"]
    assert not event.survey.answers.exists()


def test_a_form_sent_again_counts_once_and_can_correct_itself(event, answer):
    token = uuid.uuid4()
    for km in ("100", "100", "10"):
        answer(event.survey, "metro", km, token=token)
    assert (event.survey.answers.count(), total(event)) == (1, D("0.835"))


def test_an_unlikely_answer_says_why_and_its_sender_can_correct_it(
    client, signed_in, event, answer
):
    thanks = client.get(answer(event.survey, "metro", "400").url).text
    for page in (thanks, signed_in.get(f"/events/{event.pk}/survey/").text):
        assert "a long way to travel like this" in page

    link = f"/s/{event.survey.code}/?correct={event.survey.answers.get().token}"
    assert link in thanks
    again = client.get(link)
    assert 'value="400"' in again.text
    client.post(link, {field.name: field.data for field in again.context["form"]} | {"km": "4"})
    assert (event.survey.answers.get().is_doubtful, total(event)) == (False, D("0.334"))
    assert client.get(f"/s/{event.survey.code}/?correct=no").status_code == 200


def test_a_route_is_filled_in_again_to_be_corrected(client, event, answer):
    route = {"origin": "BCN", "via_1": "LHR", "destination": "DEN"}
    answer(event.survey, "plane", **route)
    again = client.get(f"/s/{event.survey.code}/?correct={event.survey.answers.get().token}")
    assert again.context["form"].route == route


def test_dropping_restoring_and_scaling(signed_in, event, answer):
    survey, url = event.survey, f"/events/{event.pk}/"
    answer(survey, "metro", "10")
    answer(survey, "none")
    answer(survey, "metro", "5000")
    polled = signed_in.get(f"{url}survey/", headers={"HX-Request": "true"}).text
    assert "1 unlikely answer is counted" in polled
    assert "<html" not in polled
    assert "?show=flagged" in signed_in.get(url).text

    sift(signed_in, survey, drop="flagged")
    assert total(event) == D("0.835")
    assert "journeys of only 2 of the 95 people" in plain(signed_in.get(url).text)
    switch(signed_in, survey, "scale")
    assert "scaled up from the answers of 2 of the 95" in plain(signed_in.get(url).text)
    assert total(event) == D("39.6625")  # × 95 ÷ 2
    assert "journeys of only" not in signed_in.get(url).text
    paper = pdf_text(signed_in.get(f"{url}report.pdf").content)
    for text in (paper, plain(signed_in.get(url).text)):
        assert "Response rate: 2.1 % (2 of 95)" in text
        assert "× 95 ÷ 2" in text
        assert "1 answer was dropped" in text

    details = {"name": "J", "first_day": "2016-05-10", "boundaries": "All"}
    signed_in.post(f"{url}details/", details | {"attendance": "10"})
    assert total(event) == D("4.175")
    signed_in.post(f"{url}details/", details | {"attendance": "1"})
    assert total(event) == D("0.835")
    assert "more answers than people" in signed_in.get(url).text

    sift(signed_in, survey, restore=survey.answers.get(is_dropped=True).pk)
    assert total(event) == D("418.335")


def test_the_surveys_lines_cannot_be_deleted_by_hand(signed_in, event, answer):
    answer(event.survey, "metro", "10")
    response = signed_in.post(f"/events/{event.pk}/lines/{event.lines.get().pk}/delete/")
    assert response.url == f"/events/{event.pk}/survey/"
    assert event.lines.exists()


def test_closing_reopening_and_the_cap(signed_in, event, answer, monkeypatch):
    monkeypatch.setattr("inventories.events.counting.MAX_ANSWERS", 1)
    switch(signed_in, event.survey, "close")
    assert "was not saved" in answer(event.survey, "walk", "1").text
    switch(signed_in, event.survey, "open")
    assert [answer(event.survey, "walk", "1").status_code for _ in range(2)] == [302, 409]


def test_a_hall_behind_one_address_can_answer_and_a_flood_cannot(event, answer, monkeypatch):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)
    monkeypatch.setattr("inventories.events.views.public.MIN_ALLOWANCE", 1)
    event.attendance = 4
    event.save()
    assert {answer(event.survey, "walk", "1").status_code for _ in range(8)} == {302}

    refused = answer(event.survey, "walk", "1.75")

    assert (refused.status_code, event.survey.answers.count()) == (429, 8)
    assert 0 < int(refused["Retry-After"]) <= 600
    assert 'value="1.75"' in refused.text


def test_answers_follow_the_edition(signed_in, event, answer):
    answer(event.survey, "metro", "10")
    move(signed_in, event, "occc-2013")
    assert total(event) == D("0.992")  # 49.6 g
    answer(event.survey, "metro", "10")
    assert total(event) == D("1.984")


def test_no_answer_is_lost_to_an_edition_without_its_factor(signed_in, event, answer):
    answer(event.survey, "metro", "10")
    answer(event.survey, "coach", "100")
    assert "cannot be calculated" in move(signed_in, event, "occc-2013").text
    assert event.edition.key == "occc-2017"

    coach = event.survey.answers.get(mode="coach").pk
    sift(signed_in, event.survey, drop=coach)
    event.refresh_from_db()
    move(signed_in, event, "occc-2013")

    assert "Nothing was changed" in sift(signed_in, event.survey, restore=coach).text
    assert event.survey.answers.get(pk=coach).is_dropped
    assert "family" in answer(event.survey, "coach", "100").context["form"].errors


def test_editions_since_2017_offer_every_way_of_travelling():
    for key in ("occc-2017", "occc-2020", "balears-2023", "spain-2025"):
        factors = factor_set(edition(key))
        assert set(offered(factors, factors.last_year)) == set(MODES) - {"motorcycle"}, key


def test_the_national_edition_does_not_ask_a_motorcycles_size():
    modes = offered(factor_set(edition("spain-2026")), 2025)
    assert set(MODES) - set(modes) == {"small-motorcycle", "medium-motorcycle", "large-motorcycle"}


def test_the_code_and_the_poster_carry_the_public_address(signed_in, event, settings):
    settings.PUBLIC_URL = "https://petjada.example.org"
    link, url = (
        f"https://petjada.example.org/s/{event.survey.code}/",
        f"/events/surveys/{event.survey.pk}/",
    )
    expected = io.BytesIO()
    segno.make_qr(link, error="m").save(expected, kind="png", scale=24, light="#fff")
    assert signed_in.get(f"{url}qr.png").content == expected.getvalue()
    assert signed_in.get(f"{url}qr.svg")["Content-Type"] == "image/svg+xml"
    assert link in pdf_text(signed_in.get(f"{url}poster.pdf").content)
