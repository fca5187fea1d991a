"""Under occc-2017 for 2016, whose factors are written out beside each case."""

from datetime import timedelta
from decimal import Decimal as D

import pytest
from django.test import Client
from django.utils import timezone

from accounts.models import User
from calculator.activities.travel_modes import offered
from calculator.household.footprint import HouseholdFootprint
from calculator.household.steps import STEPS
from calculator.models import Household
from tests.support import edition, pdf_text, plain

pytestmark = pytest.mark.django_db
LIVE = {"HX-Request": "true"}
ELECTRICITY = {"electricity": "250", "electricity_period": "month"}
METRO = {"mode_1": "metro", "km_1": "12", "days_1": "5", "period_1": "week", "weeks_1": "44"}


@pytest.fixture
def household(db):
    return Household.objects.create(
        edition=edition("occc-2017"), region="ES-CT", year=2016, people=3
    )


@pytest.fixture
def url(household):
    return lambda page="": f"/household/{household.key}/" + (f"{page}/" if page else "")


def footprint():
    return HouseholdFootprint(Household.objects.latest("pk"))


@pytest.mark.parametrize(
    ("step", "answers", "kg"),
    [
        ("energy", ELECTRICITY, 250 * 12 * D("0.308")),
        ("energy", ELECTRICITY | {"renewable": "on"}, 0),
        ("energy", ELECTRICITY | {"factor": "0.2"}, 600),
        ("energy", {"gas": "900", "gas_period": "two-months"}, 900 * 6 * D("0.18")),
        ("energy", {"butane": "1.5", "butane_period": "month"}, 18 * D("37.06")),
        ("energy", {"heating-oil": "1000"}, 2830),
        (
            "vehicles",
            {"mode_1": "diesel-car", "unit_1": "l", "quantity_1": "40", "period_1": "month"}
            | {"mode_2": "electric-car", "quantity_2": "10", "period_2": "week"},
            480 * D("2.503") + 520 * D("0.308"),
        ),
        ("vehicles", {"mode_1": "diesel-car", "quantity_1": "10000"}, D("1653.7")),
        ("public-transport", METRO | {"people_1": "2"}, 12 * 5 * 44 * 2 * D("0.04175")),
        ("waste", {"unit": "kg", "unsorted": "10"}, 520 * D("0.61557")),
        (
            "waste",
            {"bag": "30", "unsorted": "2", "packaging": "1"},
            52 * (D("0.06") * D("73.87") + D("0.03") * D("3.36")),
        ),
        ("water", {"water": "18", "period": "quarter"}, 72 * D("0.395")),
    ],
)
def test_each_answer_makes_a_year(client, url, step, answers, kg):
    assert client.post(url(step), answers).status_code == 302
    assert footprint().summary.total == kg
    assert footprint().per_person == D(kg) / 3


def test_a_flight_counts_as_in_the_calculator(client, url):
    flight = {"origin_1": "bcn", "via_1": "LHR", "destination_1": "DEN", "people_1": "2"}
    client.post(url("flights"), flight)
    [entry] = footprint().summary.entries
    described = entry.activity.route, entry.activity.unit, entry.activity.passengers
    assert described == (("BCN", "LHR", "DEN"), "return-trip", 2)
    assert "This is needed" in client.post(url("flights"), {"origin_1": "BCN"}).text


@pytest.mark.parametrize(("region", "year"), [("ES-CT", 2019), ("ES-IB", 2023), ("ES-MD", 2025)])
def test_every_fuel_and_vehicle_offered_gives_a_result(client, region, year):
    energy = client.post("/household/", {"region": region, "year": year, "people": "2"}).url
    household = Household.objects.get()
    everything = {"gas": "1", "butane": "1", "heating-oil": "1", "propane": "1"} | ELECTRICITY
    assert client.post(energy, everything | {"wood-pellets": "1"}).status_code == 302
    for key, mode in offered(household.factors, year).items():
        if mode.kind == "road":
            answers = {"mode_1": key, "quantity_1": "100", "price_1": "1.5"}
            form = STEPS["vehicles"](answers, household, footprint().wording)
            units = [unit for unit, _name in getattr(form.fields.get("unit_1"), "choices", [])]
            for unit in units or ["kWh"]:
                form = STEPS["vehicles"](answers | {"unit_1": unit}, household, form.wording)
                assert form.kg > 0, (key, unit, form.errors)


def test_skipped_is_not_counted_and_none_is_zero(client, url):
    client.post(url("energy"), {"gas": "900"})
    client.post(url("vehicles"), {"none": ""})
    client.post(url("vehicles"), {})
    client.post(url("water"), {})
    page = plain(client.get(url()).text)
    assert "partial: Electricity, Public transport, Flights, Waste, Water." in page
    assert "Food and things bought are outside the official guide" in page


def test_the_largest_sources_and_savings_come_first(client, url):
    client.post(url("energy"), ELECTRICITY | {"butane": "2", "heating-oil": "1000"})
    client.post(url("water"), {"water": "1"})
    found = footprint()
    assert [source.kg for source in found.largest] == [2830, 924, 2 * D("37.06")]
    savings = [proposal.saving for proposal in found.proposals]
    assert savings == sorted(savings, reverse=True)
    assert 924 in savings


def test_food_is_ranked_as_one_source(client, url):
    client.post(url("energy"), ELECTRICITY)
    client.post(url("food"), {"chicken": "4", "pork": "3", "vegetarian": "7"})
    food, electricity = footprint().largest
    assert (food.title, electricity.kg) == ("Food", 924)


def test_the_pdf_has_the_totals_and_the_working(client, url):
    client.post(url("energy"), ELECTRICITY)
    text = pdf_text(client.get(url() + "report.pdf").content)
    for expected in ("924 kg", "308 kg", "250 kWh × 12 (times a year) = 3,000 kWh", "OCCC 2017"):
        assert expected in text
    assert "Scope" not in text


def test_a_number_keeps_its_meaning_in_another_language(client, url):
    client.post(url("water"), {"water": "1.200", "period": "year"}, HTTP_ACCEPT_LANGUAGE="en")
    assert 'value="1,200"' in client.get(url("water"), HTTP_ACCEPT_LANGUAGE="ca").text
    assert footprint().summary.total == D("1.2") * D("0.395")


def test_what_is_typed_survives_a_reload_and_never_overtakes_what_was_sent(client, url):
    client.post(url("water"), {"water": "25", "version": "1"}, headers=LIVE)
    assert 'value="25"' in client.get(url("water")).text
    assert footprint().is_empty

    client.post(url("water"), {"water": "250", "version": "1"})
    client.post(url("water"), {"water": "25", "version": "1"}, headers=LIVE)
    assert 'value="250"' in client.get(url("water")).text


@pytest.mark.parametrize("typed", ["-1", "lots", "1e400", "9" * 5000, "1\x00"])
def test_a_bad_number_is_refused_and_kept(client, url, typed):
    response = client.post(url("water"), {"water": typed, "version": "1"})
    assert "There is something to mend" in response.text
    assert client.get(url("water")).status_code == 200
    assert footprint().is_empty


def test_answers_that_another_year_cannot_calculate_say_why(client, url):
    client.post(url("energy"), ELECTRICITY)
    Household.objects.update(edition=edition("balears-2023"), year=1999)
    [energy, *_others] = footprint().areas
    assert not energy.is_counted
    assert energy.problem in client.get(url()).text


def test_the_link_works_anywhere_until_it_expires_or_is_deleted(client, url, household):
    assert len(household.key) >= 22
    assert Client().get(url()).status_code == 200
    Household.objects.update(changed_at=timezone.now() - timedelta(days=401))
    assert client.get(url()).status_code == 404
    Household.objects.update(changed_at=timezone.now())
    client.post(url("delete"))
    assert "no longer works" in client.get(url()).text
    assert not Household.objects.exists()


def test_a_saved_household_is_its_owners_alone_and_is_compared(client, signed_in, url, user):
    client.post(url("energy"), ELECTRICITY)
    client.post(url("save"))
    assert Household.objects.get().owner is None
    signed_in.post(url("save"))
    later = Household.objects.create(
        owner=user, edition=edition("occc-2017"), region="ES-CT", year=2016, people=1
    )
    signed_in.post(f"/household/{later.key}/energy/", {"heating-oil": "100"})

    years = signed_in.get("/household/years/").context["footprints"]
    assert [each.per_person for each in years] == [308, 283]
    assert client.get(url()).url.startswith("/account/sign-in/")
    client.force_login(User.objects.create_user("eve@example.org"))
    assert client.get(url()).status_code == client.post(url("delete")).status_code == 404


def test_going_to_the_result_or_back_counts_what_was_typed(client, url):
    assert client.post(url("energy"), ELECTRICITY | {"then": "result"}).url == url()
    assert client.post(url("water"), {"water": "30", "then": "back"}).url == url("waste")
    assert len(footprint().summary.entries) == 2


def test_a_unit_after_the_number_must_be_the_right_one(client, url):
    page = client.post(url("energy"), {"electricity": "250 kwh", "gas": "85 m3"}).text
    assert "Natural gas · kWh</a> — Give this in kWh." in page
    assert "Electricity · kWh" not in page


def test_a_spanish_city_stands_for_its_airport(client, url):
    client.post(url("flights"), {"origin_1": "Barcelona", "destination_1": "madrid"})
    assert footprint().summary.entries[0].activity.route == ("BCN", "MAD")


@pytest.mark.parametrize(("m3", "doubted"), [("18", False), ("18000", True)])
def test_litres_typed_as_cubic_metres_are_questioned(client, url, m3, doubted):
    answers = {"water": m3, "period": "two-months"}
    live = client.post(url("water"), answers, headers=LIVE)
    client.post(url("water"), answers)

    for page in (live, client.get(url())):
        assert ("is a lot for this household" in page.text) == doubted


@pytest.mark.parametrize(
    ("step", "answers", "period", "slip"),
    [
        ("energy", {"electricity": "1800"}, "electricity_period", "month"),
        ("energy", {"gas": "7900"}, "gas_period", "two-months"),
        ("energy", {"butane": "9"}, "butane_period", "month"),
        ("vehicles", {"mode_1": "diesel-car", "quantity_1": "9000"}, "period_1", "month"),
        (
            "vehicles",
            {"mode_1": "diesel-car", "unit_1": "l", "quantity_1": "600"},
            "period_1",
            "month",
        ),
        ("water", {"water": "140"}, "period", "two-months"),
    ],
)
def test_a_years_figure_given_for_a_shorter_period_is_questioned(
    client, url, step, answers, period, slip
):
    for often, is_doubted in (("year", False), (slip, True)):
        client.post(url(step), answers | {period: often})
        assert footprint().has_doubts == is_doubted


@pytest.mark.parametrize(("people", "is_doubted"), [(5, True), (10, False)])
def test_a_very_large_household_may_use_more_energy(client, url, people, is_doubted):
    Household.objects.update(people=people)
    client.post(url("energy"), {"electricity": "20000", "electricity_period": "year"})
    assert footprint().has_doubts == is_doubted


@pytest.mark.parametrize(("change", "warned"), [({"another": ""}, False), ({"km_1": "9"}, True)])
def test_only_a_change_is_called_uncounted(client, household, url, change, warned):
    client.post(url("public-transport"), METRO | {"people_1": "2"})
    household.refresh_from_db()
    typed = METRO | {"people_1": "2", "version": household.version} | change
    client.post(url("public-transport"), typed, headers=LIVE)

    page = client.get(url()).text
    assert ("not counted yet" in page) == warned
    assert "Passengers: 2" in page


def test_ticks_reach_the_pdf_and_survive_a_visit_to_what_if(client, url, household):
    client.post(url("energy"), ELECTRICITY)
    renewable, solar, _less = (proposal.key for proposal in footprint().proposals)
    page = client.get(url(), {"change": solar}).text
    assert f'id="pdf" href="{url()}report.pdf?change={solar}"' in page

    what_if = client.get(url(), {"change": solar, "adjust": renewable}).url
    assert what_if.startswith("/what-if/buy-renewable/")
    assert household.key not in what_if
    assert f'href="{url()}?change={solar}#proposals"' in client.get(what_if).text
    assert "Back to my household" not in Client().get(what_if).text
    client.post(url("delete"))
    assert "Back to my household" not in client.get(what_if).text
