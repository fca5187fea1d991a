from datetime import date

import pytest
from django.urls import reverse

from tests.support import activity


@pytest.fixture
def url(inventory):
    return lambda name, of=inventory: reverse(f"inventories:{name}", args=[of.pk])


@pytest.fixture
def bills(inventory):
    """4,145.37 kg: 1,000 kWh at 0.308 in each of three months, 949 m³ at 2.13, and 600 at 2."""
    for month in (1, 2, 3):
        when = date(2016, month, 15)
        inventory.add(activity("electricity", "grid", 1000, "kWh", site="School", date=when))
    late = date(2017, 1, 9)
    inventory.add(activity("fuel", "natural-gas", 949, "m3", site="Library", date=late))
    inventory.add(activity("other", "Paper", 600, "reams", factor=2, scope=3))


@pytest.fixture
def close(signed_in, url, inventory, pdfs_as_html):
    def post(which=inventory):
        stamp = signed_in.get(url("close", which)).context["form"].initial["stamp"]
        response = signed_in.post(url("close", which), {"stamp": stamp}, follow=True)
        which.refresh_from_db()
        return response

    return post
