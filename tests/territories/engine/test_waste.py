from math import exp

import pytest

from territories.engine import Territory
from tests.territories.engine.towns import CH4, N2O, each, having, parameter, run

# Methane from a tonne of degradable carbon in the year after it is buried.
FIRST_YEAR = 0.5 * 1 * (1 - exp(-0.05)) * 0.5 * 16 / 12
# Of 1,000 t a year of food since 1970, in 2019: the yearly decays add up to 1 − exp(−49k).
GENERATED = 1000 * 0.15 * 0.5 * (1 - exp(-0.05 * 49)) * 0.5 * 16 / 12
STEADY = {"waste.landfilled": {("ash", year): 1000 for year in range(1970, 2020)}}
OPEN, CAPPED = ({"landfill.capture": {"ash": flag}} for flag in (0, 1))
SORTING = {
    "waste.plant": {"ash": "sorter"},
    "plant.opened": {"sorter": 2000},
    "plant.bypass": {"sorter": 20},
    "plant.rejects": {"sorter": 50},
    "landfill.capture": {"sorter": 0},
}


@pytest.fixture
def all_food(edition):
    """Mixed waste with a DOC of 0.15."""
    return having(edition, parameter("waste-share", 1, "food"), without={"waste-share"})


def only_in(year, tonnes):
    return {("ash", year - 1): 0, ("ash", year): tonnes, ("ash", year + 1): 0}


@pytest.mark.parametrize(("year", "tonnes"), [(2000, 0), (2001, 2.194676), (2010, 1.399387)])
def test_one_deposit_decays_from_the_next_year(all_food, year, tonnes):
    found = run(all_food, "landfill", OPEN | {"waste.landfilled": only_in(2000, 1000)}, year)
    assert found.totals[0] / CH4 == pytest.approx(tonnes, abs=5e-7)


def test_deposits_accumulate_from_1970(all_food):
    methane = run(all_food, "landfill", STEADY | OPEN).totals[0] / CH4
    assert methane == pytest.approx(41.116789, abs=5e-7)
    assert methane == pytest.approx(GENERATED * (1 - 0.1))


def test_capture_recovers_three_quarters_before_oxidation(all_food):
    methane = run(all_food, "landfill", STEADY | CAPPED).totals[0] / CH4
    assert methane == pytest.approx(10.279197, abs=5e-7)
    assert methane == pytest.approx((GENERATED - GENERATED * 0.75) * (1 - 0.1))


def test_degradable_carbon_is_weighted_by_fractions(edition):
    carbon = 0.358 * 0.15 + 0.014 * 0.20 + 0.214 * 0.40 + 0.012 * 0.43 + 0.028 * 0.24
    found = run(edition, "landfill", OPEN | {"waste.landfilled": only_in(2018, 1000)})
    assert found.totals[0] == pytest.approx(1000 * carbon * FIRST_YEAR * 0.9 * CH4)
    assert "stand-in:waste-share" in found.warnings()


def test_a_deposit_has_the_composition_of_its_own_year(edition):
    years = (("paper", 2010), ("food", 2019))
    rows = (parameter("waste-share", 1, fraction, year=year) for fraction, year in years)
    edition = having(edition, *rows, without={"waste-share"})
    found = run(edition, "landfill", OPEN | {"waste.landfilled": only_in(2010, 1000)})
    assert found.totals[0] == pytest.approx(400 * exp(-0.05 * 8) * FIRST_YEAR * 0.9 * CH4)


def test_a_recovery_plant_buries_its_bypass_and_its_rejects(all_food):
    found = run(all_food, "landfill", SORTING | {"waste.generated": only_in(2018, 1000)})
    assert found.totals[0] == pytest.approx((200 * 0.15 + 500 * 0.10) * FIRST_YEAR * 0.9 * CH4)


def test_a_plant_buries_no_more_than_it_receives(all_food):
    table = SORTING | {"waste.generated": {"ash": 1000}, "plant.bypass": {"sorter": 75}}
    found = run(all_food, "landfill", table)
    assert found.quantity("waste.landfilled")[0] == pytest.approx(1000)
    assert "scaled-down:plant.rejects" in found.warnings()


@pytest.mark.parametrize(("year", "tonnes"), [(2009, 1000), (2010, 700), (2015, 700), (2016, 1000)])
def test_waste_is_all_landfilled_outside_a_plants_years(edition, year, tonnes):
    years = {"plant.opened": {"sorter": 2010}, "plant.closed": {"sorter": 2015}}
    found = run(edition, "landfill", SORTING | years | {"waste.generated": {"ash": 1000}}, year)
    assert found.quantity("waste.landfilled")[0] == pytest.approx(tonnes)


@pytest.mark.parametrize(
    ("opened", "year", "tonnes"), [({}, 2007, 1000), ({}, 2008, 700), ({"sorter": 2006}, 2007, 700)]
)
def test_the_edition_dates_a_plant_that_the_statistics_do_not(edition, opened, year, tonnes):
    edition = having(edition, parameter("opening-year", 2008, "sorter"))
    table = SORTING | {"plant.opened": opened, "waste.generated": {"ash": 1000}}
    found = run(edition, "landfill", table, year)
    assert found.quantity("waste.landfilled")[0] == pytest.approx(tonnes)


def test_waste_is_the_most_local_rate_by_the_mean_population(edition):
    table = {
        "population": each(1000, 2000, 4000) | {("ash", 2020): 1200},
        "waste.rate": {"ash": 400, "north": 500, "region": 600},
        "waste.plant": each("tip", "tip", "tip"),
        "landfill.capture": {"tip": 0},
    }
    found = run(edition, "landfill", table)
    assert found.quantity("waste.landfilled") == pytest.approx([1100 * 0.4, 2000 * 0.5, 4000 * 0.6])


@pytest.mark.parametrize(
    "table",
    [
        {"waste.landfilled": {"ash": 1000}},
        {"waste.generated": {"ash": 1000}, "waste.plant": {"ash": "tip"}},
        {"population": {"ash": 2000}, "waste.rate": {"region": 500}, "waste.plant": {"ash": "tip"}},
    ],
)
def test_one_years_waste_stands_for_its_history_with_a_warning(all_food, table):
    found = run(all_food, "landfill", OPEN | table)
    assert found.totals == pytest.approx([GENERATED * 0.9 * CH4, None, None])
    assert "waste-history:" in found.warnings()


def test_a_towns_own_tonnes_replace_that_year_alone(all_food):
    table = OPEN | {
        "waste.generated": {"ash": 1000},
        "waste.plant": {"ash": "tip"},
        "waste.landfilled": {("ash", 2018): 400},
    }
    found = run(all_food, "landfill", table)
    assert found.totals[0] == pytest.approx((GENERATED - 600 * 0.15 * FIRST_YEAR) * 0.9 * CH4)
    assert "own-figure:waste.landfilled" in found.warnings()


def test_a_new_town_has_only_the_waste_since_its_creation(all_food):
    territory = Territory({"ash": "north"}, since={"ash": 2018})
    table = OPEN | {"waste.generated": {"ash": 1000}, "waste.plant": {"ash": "tip"}}
    found = run(all_food, "landfill", table, territory=territory)
    assert found.totals == pytest.approx([1000 * 0.15 * FIRST_YEAR * 0.9 * CH4])
    assert "new-municipality:" in found.warnings()
    assert run(all_food, "landfill", {}, 2018, territory).totals == [None]


@pytest.mark.parametrize(
    ("capture", "escapes"),
    [
        ({("tip", 2010): 1}, 0.25),
        ({("tip", 2020): 1}, 1),
        ({("tip", 2010): 1, ("tip", 2015): 0}, 1),
        ({("tip", 2010): 1, ("ash", 2019): 0}, 1),
        ({("tip", 2010): 1, ("ash", 2020): 1}, 0.25),
        ({("ash", 2020): 1}, 1),
    ],
)
def test_capture_counts_from_the_year_given(all_food, capture, escapes):
    table = STEADY | {"waste.plant": {"ash": "tip"}, "landfill.capture": capture}
    methane = run(all_food, "landfill", table).totals[0] / CH4
    assert methane == pytest.approx(GENERATED * escapes * 0.9)


@pytest.mark.parametrize(
    ("left_out", "lack"),
    [
        ("waste.generated", "statistic:waste.rate"),
        *((key, f"statistic:{key}") for key in SORTING),
    ],
)
def test_a_landfill_names_what_it_lacks(edition, left_out, lack):
    found = run(edition, "landfill", SORTING | {"waste.generated": {"ash": 1000}, left_out: {}})
    assert found.totals[0] is None
    assert lack in found.lacks()


def test_captured_gas_emits_in_engines_and_not_in_flares(all_food):
    devices = {"landfill.biogas.engine": {"ash": 60}, "landfill.biogas.flare": {"ash": 40}}
    found = run(all_food, "biogas", STEADY | CAPPED | devices)
    burnt = GENERATED * 0.75 * 0.6
    assert found.gas("CH4")[0] == pytest.approx(burnt * 50.4e-6 * CH4)
    assert found.gas("N2O")[0] == pytest.approx(burnt * 5.04e-6 * N2O)


def test_devices_burn_no_more_than_is_captured(all_food):
    devices = {"landfill.biogas.boiler": {"ash": 80}, "landfill.biogas.turbine": {"ash": 80}}
    found = run(all_food, "biogas", STEADY | CAPPED | devices)
    assert found.gas("CH4")[0] == pytest.approx(GENERATED * 0.75 * 50.4e-6 * CH4)
    assert "scaled-down:landfill.biogas" in found.warnings()


def test_devices_are_needed_only_with_capture(edition):
    assert run(edition, "biogas", STEADY | OPEN).totals[0] == 0
    assert run(edition, "biogas", STEADY | CAPPED).lacks() == {"statistic:landfill.biogas"}


def test_a_thousand_tonnes_composted(edition):
    found = run(edition, "compost", {"waste.composted": {"ash": 1000}})
    assert found.gas("CH4")[0] == pytest.approx(4 * 25)
    assert found.gas("N2O")[0] == pytest.approx(0.24 * 298)
    assert found.totals == pytest.approx([4 * 25 + 0.24 * 298, None, None])


COMPOSTING = {
    "waste.generated": each(1000, 3000, 500),
    "waste.plant": each("sorter", "sorter", "tip"),
    "plant.opened": {"sorter": 2006},
    "plant.received": {("sorter", 2010): 5000},
    "plant.composted": {("sorter", 2010): 1500},
}


def test_earlier_years_compost_the_proportion_of_2010(edition):
    found = run(edition, "compost", COMPOSTING, 2007)
    fraction = 1500 / 5000
    assert found.quantity("waste.composted") == pytest.approx([1000 * fraction, 3000 * fraction, 0])
    assert "nearest-statistic:plant.composted" in found.warnings()


def test_nothing_is_composted_before_the_plant_opens(edition):
    assert run(edition, "compost", COMPOSTING, 2005).totals == [0, 0, 0]


def test_a_year_without_intake_lends_no_proportion(edition):
    idle = {key: COMPOSTING[key] | {("sorter", 2005): 0} for key in COMPOSTING if "plant." in key}
    table = COMPOSTING | idle | {"plant.opened": {"sorter": 2006}}
    assert run(edition, "compost", table, 2006).quantity("waste.composted")[0] == pytest.approx(300)


def test_towns_share_no_more_compost_than_the_plant_made(edition):
    found = run(edition, "compost", COMPOSTING | {"plant.received": {"sorter": 2000}}, 2010)
    assert found.quantity("waste.composted") == pytest.approx([375, 1125, 0])
    assert "scaled-down:plant.composted" in found.warnings()


def test_compost_needs_the_plants_intake(edition):
    found = run(edition, "compost", COMPOSTING | {"plant.received": {}}, 2010)
    assert found.totals == [None, None, 0]
    assert found.lacks() == {"statistic:plant.received"}
