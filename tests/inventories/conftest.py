import pytest

from tests.support import activity, edition


@pytest.fixture
def inventory(organisation):
    return organisation.inventories.create(edition=edition("occc-2017"), region="ES-CT", year=2016)


@pytest.fixture
def line(inventory):
    return inventory.add(activity("fuel", "natural-gas", 949, "m3", site="Library"))
