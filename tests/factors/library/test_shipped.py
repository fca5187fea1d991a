import hashlib

from factors.definitions.library import LIBRARY_ACTIVITIES, NOT_EMISSIONS
from factors.library.shipped import DATA_DIR, shipped_library
from factors.text.labels import EDITION_ACTIVITIES

# Installations load a revision once. If a folder changes, raise its revision and update it here.
REVISIONS = {
    "british": "5a62f34c6791",
    "energy": "c198a2b9f92c",
    "french": "1663061c6889",
    "prices": "937c57caa8cf",
    "spend": "54c7c43a6b41",
}


def digest(folder):
    texts = [(folder / name).read_text("utf-8") for name in ("library.toml", "factors.csv")]
    return hashlib.sha256("".join(texts).encode()).hexdigest()[:12]


def test_a_library_changes_only_with_its_revision():
    assert {folder.name: digest(folder) for folder in DATA_DIR.iterdir()} == REVISIONS


def test_every_factor_is_complete():
    for _edition, factors in shipped_library():
        for factor in factors:
            assert factor.unit in LIBRARY_ACTIVITIES[factor.activity].units
            assert all((factor.name_ca, factor.name_es, factor.name_en))
            if factor.activity not in NOT_EMISSIONS:
                assert factor.boundary in factor.Boundary.values
                assert all((factor.value > 0, factor.source_row, 1 <= factor.ghg_category <= 15))


def test_the_library_holds_no_activity_of_the_editions():
    assert not LIBRARY_ACTIVITIES.keys() & EDITION_ACTIVITIES.keys()
