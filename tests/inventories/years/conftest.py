import pytest

from tests.support import edition


@pytest.fixture
def earlier(organisation):
    """The year before `inventory`, under the same edition."""
    return organisation.inventories.create(edition=edition("occc-2017"), region="ES-CT", year=2015)
