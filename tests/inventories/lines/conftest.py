import html
import re
from datetime import date

import pytest
from django.test import Client

from accounts.models import Membership, User
from tests.support import activity


@pytest.fixture
def bills(inventory):
    """OCCC 2017 gives 2.13 kg a m³ of gas, 308 g a kWh and 395 g a m³ of water."""
    described = [
        activity("fuel", "natural-gas", 100, "m3", site="Escola Gaudí", date=date(2016, 1, 31)),
        activity("fuel", "natural-gas", 200, "m3", site="Library", date=date(2016, 2, 29)),
        activity("electricity", "grid", 1000, "kWh", site="Library", note="Pòlissa F-16/7 (50%)"),
        activity("water", "", 10, "m3", date=date(2015, 2, 1)),
    ]
    return [inventory.add(each) for each in described]


@pytest.fixture
def url(inventory):
    return f"/inventories/{inventory.pk}/lines/"


@pytest.fixture
def member(organisation):
    def signed_in_as(role):
        user = User.objects.create_user(f"{role}@example.org")
        Membership.objects.create(user=user, organisation=organisation, role=role)
        client = Client()
        client.force_login(user)
        return client

    return signed_in_as


@pytest.fixture
def submit():
    """Sends a page's form back as a browser would: its hidden fields, and what was typed."""

    def post(page, follow=False, **typed):
        tags = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', page.text)
        hidden = {name: html.unescape(value) for name, value in tags}
        return page.client.post(page.wsgi_request.get_full_path(), hidden | typed, follow=follow)

    return post


@pytest.fixture
def bulk(signed_in, url, submit):
    def change(query, **typed):
        return submit(signed_in.get(f"{url}bulk/?{query}"), **typed)

    return change
