from decimal import Decimal as D

import pytest

from accounts.models import Organisation
from inventories.models import Exclusion

pytestmark = pytest.mark.django_db


@pytest.fixture
def details(inventory):
    return f"/inventories/{inventory.pk}/details/"


@pytest.mark.parametrize(
    ("typed", "stored"),
    # 12345678 mod 23 is 14, which gives Z. The digits of P0801900 give 2, which is B.
    [
        ("12345678-z", "12345678Z"),
        ("es p0801900b", "P0801900B"),
        ("12345678A", ""),
        ("²²²²²²²²Z", ""),
    ],
)
def test_the_tax_number_is_checked(signed_in, home, as_opened, typed, stored):
    url = f"{home}edit/"
    page = signed_in.post(url, as_opened(signed_in, url) | {"tax_id": typed})
    assert Organisation.objects.get().tax_id == stored
    assert ("not a valid NIF" in page.text and typed in page.text) == (not stored)


def test_two_people_changing_different_fields_keep_both(signed_in, home, as_opened):
    url = f"{home}edit/"
    opened = as_opened(signed_in, url)
    signed_in.post(url, opened | {"address": "Plaça Major, 1", "is_public_body": "on"})
    signed_in.post(url, opened | {"description": "A town\r\nby the sea"})
    stored = Organisation.objects.values_list("address", "is_public_body", "description").get()
    assert stored == ("Plaça Major, 1", True, "A town\nby the sea")


def test_two_people_changing_one_field_are_shown_both(signed_in, details, as_opened, inventory):
    url = f"{details}edit/"
    opened = as_opened(signed_in, url)
    theirs = opened | {"boundaries": "Hers", "indicator": "staff", "indicator_value": "12.5"}
    assert [signed_in.post(url, theirs).status_code for _click in range(2)] == [302, 302]

    clash = signed_in.post(url, opened | {"boundaries": "His"})

    assert "changed this to “Hers”" in clash.text
    inventory.refresh_from_db()
    assert inventory.boundaries == "Hers"
    signed_in.post(url, {field.name: field.value() or "" for field in clash.context["form"]})
    inventory.refresh_from_db()
    assert (inventory.boundaries, inventory.indicator_value) == ("His", D("12.5"))
    assert inventory.changes.count() == 2


def test_an_indicator_is_never_merged_with_anothers_value(signed_in, details, as_opened, inventory):
    url = f"{details}edit/"
    assert "value for this year" in signed_in.post(url, {"indicator": "staff"}).text
    signed_in.post(url, as_opened(signed_in, url) | {"indicator": "staff", "indicator_value": "40"})
    opened = as_opened(signed_in, url)
    signed_in.post(url, opened | {"indicator_value": "41"})
    assert "“Staff, 41”" in signed_in.post(url, opened | {"indicator": "area"}).text


def test_an_exclusion_from_the_checklist_is_added_once_edited_and_deleted(
    signed_in, details, as_opened
):
    url = f"{details}exclusions/new/?category=fugitive"
    answers = as_opened(signed_in, url)
    assert (answers["source"], answers["scope"]) == ("Fugitive emissions", 1)
    answers |= {"reason": "One small fridge", "estimated_tonnes": "0,25"}
    assert "scope" in signed_in.post(url, answers | {"scope": ""}).context["form"].errors
    for _click in range(2):
        signed_in.post(url, answers)
    exclusion = Exclusion.objects.get(category="fugitive", scope=1, estimated_mg=250_000_000)

    url = f"{details}exclusions/{exclusion.pk}/"
    opened = as_opened(signed_in, url)
    signed_in.post(url, opened | {"estimated_tonnes": "2"})
    signed_in.post(url, opened | {"reason": "Two fridges"})
    assert Exclusion.objects.values_list("reason", "estimated_mg").get() == (
        "Two fridges",
        2 * 10**9,
    )
    assert "2.00 t" in signed_in.get(details).text

    assert "Two fridges" in signed_in.get(f"{url}delete/").text
    signed_in.post(f"{url}delete/")
    assert not Exclusion.objects.exists()


def test_only_an_organisation_without_inventories_is_deleted(signed_in, home, inventory):
    assert "cannot be deleted" in signed_in.post(f"{home}delete/").text
    signed_in.post(f"/inventories/{inventory.pk}/delete/")
    signed_in.post(f"{home}delete/")
    assert not Organisation.objects.exists()
