import pytest

from calculator.models import Draft
from tests.support import edition


@pytest.fixture
def start(client, db):
    def begin(key="occc-2017", year=2016, region="ES-CT"):
        client.post("/calculator/", {"region": region, "year": year, "edition": edition(key).pk})
        return Draft.objects.get()

    return begin


@pytest.fixture
def draft(start):
    return start()
