import pytest

from territories.places import Atlas, atlas
from tests.statistics import Official

# Two provinces on the coast and one inland. Balanegra was created in 2016.
FEW = ("04", "04001", "04013", "04902", "04904", "11", "11012", "14", "14021", "14038")


@pytest.fixture
def official(db):
    return Official()


@pytest.fixture
def few_places(monkeypatch):
    """A run of all 785 takes seconds. tests/real makes one."""
    whole = atlas()
    names = {code: whole.names[code] for code in FEW}
    few = Atlas(names, whole.outlines, whole.size)
    # Read before any is replaced, so that the whole atlas is what comes back afterwards.
    for name in {name: getattr(whole, name) for name in ("names", "territory", "by_name")}:
        monkeypatch.setitem(vars(whole), name, getattr(few, name))
