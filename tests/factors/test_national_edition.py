"""spain-2026, the default edition. Expected values are the printed ones, multiplied out here."""

from decimal import Decimal
from itertools import product

import pytest

from calculator.engine import ActivityError, calculate
from calculator.engine.kinds import KINDS
from calculator.engine.offer import factor_keys
from factors.definitions.factorset import GENERATION
from factors.drafts.copying import start_revision
from factors.drafts.download import edition_workbook
from factors.drafts.upload import upload_workbook
from factors.models import Edition, Term
from factors.store import best_edition, factor_set
from factors.text import wording
from factors.text.languages import LANGUAGES
from factors.text.vocabulary import vocabulary
from sheets.text import fold
from tests.support import activity, edition, pinned_factors, plain, result

pytestmark = pytest.mark.django_db

KEY = "spain-2026"


def national(*described, year=2025, **details):
    return result(*described, under=KEY, year=year, **details)


def test_it_is_chosen_wherever_its_predecessor_was():
    editions = list(Edition.objects.current().select_related("fallback"))
    before = [each for each in editions if each.key != KEY]

    for region, year in product(["ES", *vocabulary().keys("region")], [None, *range(2005, 2030)]):
        was = best_edition(before, region, year).key
        expected = KEY if was == "spain-2025" else was
        assert best_edition(editions, region, year).key == expected, (region, year)


def test_a_later_revision_of_its_predecessor_does_not_displace_it():
    old, new = edition("spain-2025"), edition(KEY)
    old.published_at = new.published_at.replace(year=2100)

    assert best_edition([old, new], "ES-MD", 2025) == new


def every_line(factors):
    for key, kind in KINDS.items():
        vehicles = ["", *sorted(factor_keys(factors, key, "vehicle"))]
        types = ["", *sorted(factor_keys(factors, key, "type"))]
        for type_, unit, vehicle in product(types, kind.units, vehicles):
            yield activity(key, type_, 10, unit, vehicle=vehicle)


@pytest.mark.parametrize("year", [2015, 2019, 2025])
def test_every_line_that_its_predecessor_calculates_still_calculates(year):
    old, new = pinned_factors("spain-2025"), pinned_factors(KEY)
    calculated, refused = 0, []
    for line in every_line(old):
        try:
            calculate(line, old, year)
        except ActivityError:
            continue
        calculated += 1
        try:
            calculate(line, new, year)
        except ActivityError:
            refused.append((line.kind, line.type, line.unit, line.vehicle))

    assert calculated > 500
    assert refused == []


def test_nothing_is_borrowed_from_the_balearic_sheet():
    layers = factor_set(edition(KEY)).layers

    assert [layer.key for layer in layers] == [KEY, "occc-2020", "occc-2017"]


@pytest.mark.parametrize(
    ("described", "details", "kg"),
    [
        (("electricity", "grid", 1000, "kWh"), {}, "258"),
        (("electricity", "supplier", 1000, "kWh"), {"supplier": "ADEINNOVA ENERGIA S.L"}, "253"),
        # The same CO₂e as in 2024, so by gas: 2,881 + 0.389 × 27.9 + 0.023 × 273
        (("fuel", "heating-oil", 1000, "l"), {}, "2898.1321"),
        # 182 + 0.016 × 27.9
        (("fuel", "natural-gas", 1000, "kWh"), {}, "182.4464"),
        (("road", "diesel", 1000, "l"), {"vehicle": "car"}, "2516"),
        (("road", "diesel", 1000, "l"), {"vehicle": "rigid-truck"}, "2521"),
        (("road", "diesel", 1000, "l"), {"vehicle": "articulated-truck"}, "2521"),
        (("road", "diesel", 1000, "l"), {"vehicle": "coach"}, "2506"),
        (("road", "diesel", 1500, "EUR"), {"vehicle": "car", "price": 1.5}, "2516"),
        (("road", "diesel", 1000, "km"), {"vehicle": "van"}, "243"),
        (("refrigerant", "R-448A", 1, "kg"), {}, "1494.4"),
        (("transit", "ave", 1000, "km"), {}, "25.14"),
        (("waste", "mixed", 1, "t"), {}, "716.47"),
        (("water", "", 1000, "m3"), {}, "517"),
    ],
)
def test_an_ordinary_line_of_2025(described, details, kg):
    outcome = national(*described, **details)

    assert outcome.kg == Decimal(kg)
    assert not any(factor.doubtful for factor in outcome.factors)
    assert any(factor.from_copy for factor in outcome.factors) == (described[0] != "refrigerant")


def test_gas_in_cubic_metres_takes_the_ministrys_factor():
    # 100 m³ × 11.71 kWh/m³ × (0.182 + 0.000016 × 27.9)
    assert national("fuel", "natural-gas", 100, "m3").kg == Decimal("213.644734")


def test_what_the_copies_lack_takes_the_figures_of_2024():
    outcome = national("fuel", "wood-pellets", 9000, "kg")

    assert outcome.kg == Decimal("1538.8704")
    assert {row.year for row in outcome.factors} == {2024, None}
    assert outcome.biomass_co2_kg == 9000 * Decimal("2.025")


def test_years_before_the_offices_latest_figures_take_the_2017_guide():
    assert national("transit", "ave", 1000, "km", year=2021).kg == Decimal("30.01")
    assert national("transit", "ave", 1000, "km", year=2022).kg == Decimal("26.60")
    assert national("water", "", 1000, "m3", year=2023).kg == 395


def test_pump_blends_before_2019_are_that_years_plain_fuel():
    def litres_of(type_):
        return national("road", type_, 1000, "l", vehicle="car", year=2016).kg

    assert litres_of("B7") == litres_of("diesel")
    assert litres_of("E5") == litres_of("hybrid") == litres_of("petrol")


@pytest.mark.parametrize(
    ("written", "potential"),
    [
        ("r448a", "1494.4"),
        ("R 454B", "531.4"),
        ("R-513A", "673.5"),
        ("R-449A", "1504"),
        ("r1234yf", "0.501"),
        ("HFO-1234yf", "0.501"),
        ("R-1234ze(E)", "1.37"),
        ("propano", "0.02"),
        ("R290", "0.02"),
        ("R744", "1"),
        ("CO2", "1"),
        ("R-717", "0"),
        ("amoniaco", "0"),
        ("R600a", "0"),
    ],
)
def test_refrigerants_as_people_write_them(written, potential):
    key = vocabulary().find("refrigerant", written)

    assert national("refrigerant", key, 1, "kg").kg == Decimal(potential)


def test_a_computed_blend_agrees_with_its_components():
    factors = factor_set(edition(KEY))
    potentials = {row.type: row for row in factors.all_rows("refrigerant", "gwp")}
    blends = {row.type for row in factors.all_rows("refrigerant", "component")}
    computed = [name for name in blends if potentials[name].document == "IPCC AR6"]

    assert len(computed) == 42
    for name in computed:
        parts = factors.rows("refrigerant", name, "component")
        weighted = sum(row.value * potentials[row.variant].value for row in parts) / 100
        assert sum(row.value for row in parts) == 100
        assert abs(weighted - potentials[name].value) <= Decimal("0.05"), name


def test_no_spelling_names_two_things():
    keys = {}
    for term in Term.objects.all():
        names = [getattr(term, f"name_{code}") for code in LANGUAGES]
        for spelling in filter(None, (term.key, *names, *term.aliases.split("|"))):
            assert keys.setdefault((term.group, fold(spelling)), term.key) == term.key


def test_generation_has_a_series_of_its_own():
    rows = factor_set(edition(KEY)).rows("electricity", "grid", GENERATION)

    assert [row.year for row in rows] == [*range(2015, 2026)]
    assert plain(wording.factor_value(rows[-1])) == "153.6 g CO₂e/kWh"
    assert all(row.document == "Ember" and not row.doubtful for row in rows)


def test_each_of_the_ministrys_documents_has_one_citation():
    rows = [row for row in factor_set(edition(KEY)).factors if "MITECO" in row.document]

    assert {(row.document, row.year == 2025, row.from_copy) for row in rows} == {
        ("MITECO V31", False, False),
        ("MITECO 2026", True, True),
    }


def test_the_mark_of_a_copy_survives_a_draft_and_its_workbook():
    draft = start_revision(edition("spain-2025"))
    draft.factors.filter(year=2025).update(from_copy=True)
    workbook = edition_workbook(draft)
    draft.factors.update(from_copy=False)

    assert upload_workbook(draft, workbook).changed == 1
    assert draft.factors.get(from_copy=True).year == 2025
