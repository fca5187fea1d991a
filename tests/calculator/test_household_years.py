"""Adding a year to an account. The 2016 grid mix is 0.308 kg/kWh."""

import pytest

from calculator.household.footprint import HouseholdFootprint
from calculator.models import Household
from tests.support import edition

pytestmark = pytest.mark.django_db
ADD = "/household/new/?in-account"
HOME = {"region": "ES-CT", "people": "3", "year": "2016"}


@pytest.fixture
def saved(signed_in, user):
    household = Household.objects.create(
        owner=user, edition=edition("spain-2026"), region="ES-CT", year=2025, people=3
    )
    url = f"/household/{household.key}/"
    signed_in.post(f"{url}energy/", {"electricity": "250", "electricity_period": "month"})
    signed_in.post(f"{url}vehicles/", {"none": ""})
    signed_in.post(f"{url}flights/", {"origin_1": "BCN", "destination_1": "MAD"})
    return household


def test_an_added_year_is_in_the_account_at_once(signed_in, client, saved):
    assert f'href="{ADD}"' in signed_in.get("/household/years/").text
    signed_in.post(ADD, HOME)
    years = signed_in.get("/household/years/").context["footprints"]
    assert [each.household.year for each in years] == [2016, 2025]
    assert years[0].household.unsent == {}
    assert client.post(ADD, HOME).url.startswith("/account/sign-in/")


def test_the_home_is_remembered_and_a_saved_year_is_not_added_again(signed_in, saved):
    last_year = signed_in.get("/household/new/").context["form"].initial["year"]
    Household.objects.update(year=last_year)
    initial = signed_in.get(ADD).context["form"].initial
    assert (initial["region"], initial["people"], initial["year"]) == ("ES-CT", 3, last_year - 1)
    assert list(signed_in.post(ADD, HOME | {"year": last_year}).context["form"].errors) == ["year"]


def test_reused_answers_are_shown_and_count_only_once_sent(signed_in, saved):
    energy = signed_in.post(ADD, HOME | {"reuse": "on"}).url
    added = Household.objects.get(year=2016)
    assert list(added.unsent) == ["energy"]
    assert HouseholdFootprint(added).is_empty
    assert signed_in.get(energy).context["form"].kg == 924


def test_a_year_with_a_doubtful_amount_is_marked(signed_in, saved):
    assert "Check the answers" not in signed_in.get("/household/years/").text
    slip = {"electricity": "3400", "electricity_period": "month"}
    signed_in.post(f"/household/{saved.key}/energy/", slip)
    assert "Check the answers" in signed_in.get("/household/years/").text
