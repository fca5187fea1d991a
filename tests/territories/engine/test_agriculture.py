import pytest

from tests.territories.engine.towns import CH4, N2O, having, parameter, run

# Tables 14 to 25: the region's hectares, then its tonnes of nitrogen that are mineral, from
# manure, fixed, and in seed.
CROPS = {
    "cereals": (758_598, 78_866, 3_731, 3_731, 3_731),
    "rice": (758_598, 78_866, 3_731, 3_731, 3_731),
    "legumes": (55_360, 670, 0, 0, 0),
    "tubers": (11_649, 2_300, 1_102, 1_102, 1_102),
    "industrial": (95_193, 19_680, 828, 828, 828),
    "sunflower": (288_471, 4_051, 474, 474, 474),
    "fodder": (65_496, 1_743, 626, 626, 626),
    "vegetables": (124_153, 27_790, 17_781, 17_781, 17_781),
    "flowers": (124_153, 27_790, 17_781, 17_781, 17_781),
    "citrus": (85_176, 22_891, 5_816, 5_816, 0),
    "fruit": (54_012, 7_701, 2_622, 2_622, 0),
    "almond": (156_510, 3_648, 520, 520, 0),
    "olive": (1_549_967, 124_786, 1_304, 1_304, 0),
    "vine": (30_385, 1_887, 1_069, 1_069, 0),
    "other-woody": (1_993, 17, 8, 8, 0),
    "pasture": (3_238_220, 0, 0, 9_601, 0),
}
GRAZING_RATE = (1_968 + 695 + 0 + 1_791 + 1_126 + 241 + 855 + 0 + 37_648) / (
    758_598 + 55_360 + 11_649 + 95_193 + 288_471 + 65_496 + 123_101 + 1_052 + 3_238_220
)
FARM = {"crop.cereals": {"ash": 100}, "crop.olive": {"ash": 500}, "crop.pasture": {"ash": 900}}
NITROGEN = ("mineral-nitrogen", "manure-nitrogen", "fixed-nitrogen", "seed-nitrogen")


def olive_grove(edition, *tonnes):
    """An edition in which `GROVE` gets these tonnes of each kind of nitrogen."""
    rows = (parameter(kind, t, "olive") for kind, t in zip(NITROGEN, tonnes, strict=False))
    return having(edition, *rows, without=NITROGEN)


GROVE = {"crop.olive": {"ash": 1_549_967}}


@pytest.mark.parametrize(
    ("source", "tonnes"), [("soils-direct", 2.357143), ("soils-indirect", 0.844643)]
)
def test_a_hundred_tonnes_of_synthetic_nitrogen_and_fifty_of_manure(edition, source, tonnes):
    found = run(olive_grove(edition, 100, 50, 0), source, GROVE)
    assert found.totals[0] / N2O == pytest.approx(tonnes, abs=5e-7)


@pytest.mark.parametrize("crop", CROPS)
def test_each_crop_gets_the_regions_nitrogen_a_hectare(edition, crop):
    hectares, *tonnes = CROPS[crop]
    found = run(edition, "soils-direct", {f"crop.{crop}": {"ash": 1000}}, 2014)
    assert found.totals[0] == pytest.approx(1000 * sum(tonnes) / hectares * 0.01 * 44 / 28 * N2O)


def test_the_four_kinds_of_nitrogen_have_tables_of_their_own(edition):
    # The printed tables repeat each other, so they could hide a mix-up.
    rows = (parameter(kind, 10**n, "tubers") for n, kind in enumerate(NITROGEN))
    edition = having(edition, *rows, without=NITROGEN)
    found = run(edition, "soils-direct", {"crop.tubers": {"ash": 11_649}})
    assert found.totals[0] == pytest.approx(1111 * 0.01 * 44 / 28 * N2O)


def test_repeated_tables_and_borrowed_years_are_flagged(edition):
    doubts = {"doubtful:fixed-nitrogen", "doubtful:seed-nitrogen"}
    assert run(edition, "soils-direct", FARM, 2014).warnings() == doubts
    assert "nearest-year:mineral-nitrogen" in run(edition, "soils-direct", FARM, 2019).warnings()


def test_herbaceous_crops_and_pasture_are_grazed_at_one_rate(edition):
    found = run(edition, "grazing", FARM)
    assert found.totals[0] == pytest.approx((100 + 900) * GRAZING_RATE * 0.02 * 44 / 28 * N2O)


def test_both_indirect_routes_are_turned_into_n2o(edition):
    mineral = 100 * 78_866 / 758_598 + 500 * 124_786 / 1_549_967
    organic = 100 * 3_731 / 758_598 + 500 * 1_304 / 1_549_967 + 1000 * GRAZING_RATE
    deposited = (mineral * 0.1 + organic * 0.2) * 0.01
    leached = (mineral + organic) * 0.3 * 0.0075
    found = run(edition, "soils-indirect", FARM)
    assert found.totals[0] == pytest.approx((deposited + leached) * 44 / 28 * N2O)


def test_a_thousand_hectares_of_rice(edition):
    methane = run(edition, "rice", {"crop.rice": {"ash": 1000}}).totals[0] / CH4
    assert methane == pytest.approx(134.99036, abs=5e-6)
    assert methane == pytest.approx(1000 * 150 * 1.3 * 0.6 * 0.68 * (1 + 5 * 0.29) ** 0.59 / 1000)


def test_a_town_with_other_crops_has_no_rice_and_one_without_is_missing(edition):
    found = run(edition, "rice", FARM | {"crop.vine": {("elm", 2018): 5}})
    assert found.totals == [0, None, None]
    assert found.lacks("elm") == {"statistic:crop"}


def test_a_missing_table_is_named(edition):
    found = run(olive_grove(edition, 100, 50), "soils-direct", GROVE)
    assert found.totals[0] is None
    assert found.lacks() == {"parameter:fixed-nitrogen/olive/"}
