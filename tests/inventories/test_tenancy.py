"""Walks the URL table: outsiders get nothing, and readers change nothing."""

import pytest
from django.apps import apps
from django.urls import get_resolver, reverse

from accounts.models import Membership

pytestmark = pytest.mark.django_db


@pytest.fixture
def urls(inventory, line):
    known = {"inventory_id": inventory.pk, "line_id": line.pk, "kind": "fuel"}
    routes = get_resolver().namespace_dict["inventories"][1].reverse_dict
    arguments = {name: routes[name][0][0][1] for name in routes if isinstance(name, str)}
    found = [
        reverse(f"inventories:{name}", kwargs={key: known[key] for key in keys})
        for name, keys in arguments.items()
        if keys
    ]
    assert len(found) >= 7
    return found


def stored():
    models = apps.get_app_config("inventories").get_models()
    return [list(model.objects.order_by("pk").values()) for model in models]


def test_a_visitor_is_sent_to_sign_in(client, urls):
    for url in urls:
        assert client.get(url).url.startswith("/account/sign-in/"), url


def test_an_outsider_gets_nothing_even_as_a_superuser(client, django_user_model, urls):
    client.force_login(django_user_model.objects.create_superuser("eve@example.org"))
    before = stored()
    for url in urls:
        assert (client.get(url).status_code, client.post(url).status_code) == (404, 404), url
    assert stored() == before


def test_a_reader_changes_nothing(signed_in, urls):
    Membership.objects.update(role=Membership.Role.READER)
    before = stored()
    for url in urls:
        assert signed_in.post(url).status_code in (403, 405), url
    assert stored() == before


def test_a_line_is_reached_only_through_its_own_inventory(signed_in, inventory, line):
    other = inventory.organisation.inventories.create(
        edition=inventory.edition, region="ES", year=2015
    )
    assert signed_in.get(f"/inventories/{other.pk}/lines/{line.pk}/").status_code == 404
