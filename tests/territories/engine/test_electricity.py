import pytest

from tests.territories.engine.towns import each, run

PEOPLE = {"population": each(100, 300, 50)}


def test_trading_plants_are_taken_once_and_from_industry(edition):
    table = {
        "electricity.agriculture": {"ash": 1},
        "electricity.industry": {"ash": 500},
        "electricity.commerce": {"ash": 20},
        "electricity.residential": {"ash": 300},
        "electricity.administration": {"ash": 40},
        "electricity.other": {"ash": 5},
        "electricity.ets": {"ash": 200},
    }
    found = run(edition, "electricity", table, 2010)
    assert found.totals[0] == pytest.approx((1 + 500 + 20 + 300 + 40 + 5 - 200) * 0.28)
    assert found.part("industry")[0] == pytest.approx(300 * 0.28)
    assert found.warnings() == set()


def test_trading_plants_take_no_more_than_industry(edition):
    table = {
        "electricity.industry": {"ash": 100},
        "electricity.residential": {"ash": 300},
        "electricity.ets": {"ash": 250},
    }
    found = run(edition, "electricity", table, 2005)
    assert found.totals[0] == pytest.approx(300 * 0.49)
    assert found.warnings() == {"floored:2"}


def test_industry_with_no_trading_figures_anywhere_is_flagged(edition):
    found = run(edition, "electricity", {"electricity.industry": {"ash": 100}}, 2014)
    assert found.totals[0] == pytest.approx(100 * 0.31)
    assert found.warnings() == {"no-trading:"}


def test_a_town_with_one_use_has_no_others_and_a_town_with_none_is_missing(edition):
    found = run(edition, "electricity", PEOPLE | {"electricity.residential": {"ash": 100}})
    assert found.totals == pytest.approx([31, None, None])
    assert found.quantity("electricity.industry") == [0, None, None]
    assert found.lacks("elm") == {"statistic:electricity"}


@pytest.mark.parametrize(
    ("year", "factor", "warnings"),
    [
        (2014, 0.31, set()),
        (2017, 0.43, {"stand-in:grid-factor"}),
        (2030, 0.258, {"stand-in:grid-factor", "doubtful:grid-factor", "nearest-year:grid-factor"}),
    ],
)
def test_the_grid_factor_says_where_it_is_from(edition, year, factor, warnings):
    found = run(edition, "electricity", {"electricity.other": {"ash": 10}}, year)
    assert found.totals[0] == pytest.approx(10 * factor)
    assert found.warnings() == warnings


SUPPLIED = {
    "electricity.administration": {"ash": 100},
    "electricity.residential": {"ash": 1000},
    "supplier.factor": {"ash": 0.05},
}


def test_a_suppliers_factor_is_for_the_administration_alone(edition):
    found = run(edition, "electricity", SUPPLIED, 2015)
    assert found.totals[0] == pytest.approx(100 * 0.05 + 1000 * 0.40)
    assert "own-figure:supplier.factor" in found.warnings()


def test_a_suppliers_factor_is_ignored_before_2015(edition):
    found = run(edition, "electricity", SUPPLIED, 2014)
    assert found.totals[0] == pytest.approx(1100 * 0.31)
    assert found.warnings() == {"supplier-too-early:"}


GAP = {"electricity.residential": each(200, 600, 0), "electricity.commerce": each(400, 0, 0)}


def test_a_town_of_zeros_is_filled_by_population_with_the_regions_mix(edition):
    found = run(edition, "electricity", PEOPLE | GAP)
    assert found.quantity("electricity.residential") == pytest.approx([200, 600, 800 / 400 * 50])
    assert found.quantity("electricity.commerce") == pytest.approx([400, 0, 400 / 400 * 50])
    assert found.totals[2] / sum(found.totals) == pytest.approx(50 / 450)
    assert "filled-by-population:" in found.warnings("oak") - found.warnings("ash")


@pytest.mark.parametrize(
    ("table", "lack"),
    [
        (GAP, "statistic:population"),
        (GAP | {"population": each(None, 300, 50)}, "everywhere:population"),
        (PEOPLE | {"electricity.other": each(200, None, 0)}, "everywhere:electricity"),
        (PEOPLE | {"electricity.other": each(0, 0, 0)}, "everywhere:electricity"),
    ],
)
def test_zeros_that_cannot_be_filled_are_not_estimated(edition, table, lack):
    found = run(edition, "electricity", table)
    assert found.totals[2] is None
    assert lack in found.lacks("oak")


def test_the_regions_figures_fill_a_town_that_is_loaded_alone(edition):
    table = {"population": {"oak": 50, "region": 1000}, "electricity.other": {"region": 4000}}
    assert run(edition, "electricity", table).totals == pytest.approx([None, None, 200 * 0.31])


def test_an_implausibly_low_figure_is_flagged_and_kept(edition):
    table = {"population": each(116_000, 100, None), "electricity.other": each(1636, 300, None)}
    found = run(edition, "electricity", table)
    assert found.totals[0] == pytest.approx(1636 * 0.31)
    assert "implausibly-low:" in found.warnings("ash") - found.warnings("elm")
