import pytest

from territories.engine import Territory
from tests.territories.engine.towns import TOWNS, each, run

GASES = {"fgas.sf6": {"region": 90}, "fgas.hfc-pfc": {"region": 1000}}
PEOPLE = {"population": each(100, 300, 600)}


def test_sf6_is_shared_by_electricity_less_trading_plants(edition):
    used = {"electricity.industry": each(700, 300, 400), "electricity.ets": {"ash": 500}}
    assert run(edition, "sf6", GASES | used).totals == pytest.approx([20, 30, 40])


def test_sf6_counts_the_towns_filled_by_population(edition):
    used = {"electricity.other": each(300, 500, 0)}
    expected = [90 * megawatt_hours / 2000 for megawatt_hours in (300, 500, 2 * 600)]
    assert run(edition, "sf6", GASES | PEOPLE | used).totals == pytest.approx(expected)


def test_hfcs_are_shared_by_population(edition):
    assert run(edition, "hfc-pfc", GASES | PEOPLE).totals == pytest.approx([100, 300, 600])


def test_population_is_the_mean_of_two_januaries_or_the_first_alone(edition):
    people = {"population": each(100, 300, 500) | {("ash", 2020): 300}}
    found = run(edition, "hfc-pfc", GASES | people)
    assert found.totals == pytest.approx([200, 300, 500])
    assert (found.warnings("ash"), found.warnings("elm")) == (set(), {"january-only:"})


def test_next_januarys_population_is_not_enough(edition):
    people = {"population": each(None, 300, 500) | {("ash", 2020): 300}}
    assert "statistic:population" in run(edition, "hfc-pfc", GASES | people).lacks()


def test_a_total_is_not_shared_among_some_of_the_towns(edition):
    found = run(edition, "hfc-pfc", GASES | {"population": each(100, 300, None)})
    assert found.totals == [None, None, None]
    assert found.lacks() == {"everywhere:population"}


def test_the_regions_own_denominator_serves_a_town_loaded_alone(edition):
    table = GASES | {
        "population": {"ash": 100, "region": 5000},
        "electricity.industry": {"ash": 200, "region": 1300},
        "electricity.ets": {"region": 400},
    }
    assert run(edition, "hfc-pfc", table).totals == pytest.approx([20, None, None])
    assert run(edition, "sf6", table).totals[0] == pytest.approx(90 * 200 / 900)


@pytest.mark.parametrize(
    ("people", "shares"),
    [
        (each(100, 300, 600) | {"region": 5000}, [100, 300, 600]),
        (each(100, 300, None) | {"region": 200}, [250, 750, None]),
    ],
)
def test_a_denominator_that_disagrees_gives_way_to_the_towns(edition, people, shares):
    assert run(edition, "hfc-pfc", GASES | {"population": people}).totals == pytest.approx(shares)


def test_a_town_not_yet_created_does_not_hold_up_the_others(edition):
    territory = Territory(TOWNS.province_of, since={"oak": 2015})
    found = run(edition, "hfc-pfc", GASES | {"population": each(100, 300, None)}, 2014, territory)
    assert found.totals == pytest.approx([250, 750, None])
    assert found.lacks("oak") == set()


def test_the_regions_total_is_needed_for_that_very_year(edition):
    found = run(edition, "hfc-pfc", PEOPLE | {"fgas.hfc-pfc": {("region", 2018): 1000}})
    assert found.totals == [None, None, None]
    assert found.lacks() == {"statistic:fgas.hfc-pfc"}


@pytest.mark.parametrize(("own", "shares"), [(400, [400, 200, 400]), (1200, [1200, 0, 0])])
def test_the_others_share_what_a_towns_own_figure_leaves(edition, own, shares):
    found = run(edition, "hfc-pfc", PEOPLE | {"fgas.hfc-pfc": {"region": 1000, "ash": own}})
    assert found.totals == pytest.approx(shares)
    assert "own-figure:fgas.hfc-pfc" in found.warnings("ash") - found.warnings("elm")
    assert ("own-exceeds:fgas.hfc-pfc" in found.warnings("elm")) == (own > 1000)
