import pytest

from factors.store import factor_set
from tests import support


@pytest.fixture
def edition(db):
    return factor_set(support.edition("andalusia-2021"))
