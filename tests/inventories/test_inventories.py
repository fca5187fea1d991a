import uuid
from decimal import Decimal as D

import pytest
from django.utils import timezone

from calculator.models import Draft
from inventories.models import Inventory

pytestmark = pytest.mark.django_db
SETTING = {"region": "ES-CT", "year": 2016}


def enter_gas(client):
    client.post("/calculator/", SETTING)
    client.post("/calculator/add/fuel/", {"type": "natural-gas", "quantity": "949", "unit": "m3"})


def test_signing_up_keeps_what_was_entered(client, password):
    enter_gas(client)
    signed_up = client.post(
        "/account/sign-up/", {"email": "pau@example.org", "password1": password}, follow=True
    )
    assert "It will keep the line" in signed_up.text

    client.post("/inventories/keep/", {"name": "Forn Pau"})

    inventory = Inventory.objects.get(
        organisation__name="Forn Pau", year=2016, edition__key="occc-2017"
    )
    assert inventory.lines.get().kg == D("2021.37")
    assert not Draft.objects.exists()


def test_signing_out_before_naming_the_organisation_loses_nothing(signed_in, user):
    enter_gas(signed_in)
    signed_in.logout()
    signed_in.force_login(user)
    assert signed_in.get("/inventories/").url == "/inventories/keep/"


def test_a_year_has_one_inventory(signed_in, inventory):
    response = signed_in.post(
        "/inventories/new/", SETTING | {"organisation": inventory.organisation_id}
    )
    assert "already an inventory" in response.text


def test_a_new_inventory_needs_a_name(signed_in):
    assert "name" in signed_in.post("/inventories/new/", SETTING).context["form"].errors


def test_no_inventory_can_be_put_in_anothers_organisation(client, django_user_model, organisation):
    client.force_login(django_user_model.objects.create_user("eve@example.org"))
    client.post("/inventories/new/", SETTING | {"organisation": organisation.pk, "name": "Mine"})
    assert not organisation.inventories.exists()


def test_the_list_shows_each_years_total(signed_in, line):
    assert "2.02" in signed_in.get("/inventories/").text


def test_deleting_an_inventory_asks_first(signed_in, inventory, line):
    url = f"/inventories/{inventory.pk}/delete/"
    assert "It has 1 line" in signed_in.get(url).text
    signed_in.post(url)
    assert not Inventory.objects.exists()
    history = signed_in.get(f"/organisations/{inventory.organisation_id}/history/")
    assert [each.sentence for each in history.context["entries"]] == [
        "Deleted the inventory for 2016. Lines: 1."
    ]


def test_a_double_click_makes_one_organisation(signed_in, user):
    answers = SETTING | {"name": "Forn Anna", "form_id": uuid.uuid4()}
    first = signed_in.post("/inventories/new/", answers)
    assert signed_in.post("/inventories/new/", answers).url == first.url
    assert user.memberships.count() == 1


def test_a_year_once_closed_stays_and_is_listed_by_its_current_version(signed_in, inventory):
    Inventory.objects.update(closed_at=timezone.now())
    assert signed_in.post(f"/inventories/{inventory.pk}/delete/").status_code == 403
    Inventory.objects.update(is_current=False)
    second = inventory.organisation.inventories.create(
        edition=inventory.edition, version=2, **SETTING
    )

    assert "cannot be deleted" in signed_in.post(f"/inventories/{second.pk}/delete/").text

    assert Inventory.objects.count() == 2
    listed = signed_in.get("/inventories/").text
    assert (str(second.pk) in listed, str(inventory.pk) in listed) == (True, False)
    assert "an earlier version" in signed_in.get(f"/inventories/{inventory.pk}/details/").text
    assert str(second.pk) in signed_in.get(f"/inventories/{inventory.pk}/current/").url
