"""First estimates, and parts of sectors. Expected values are arithmetic on the cited sources."""

from functools import partial
from math import exp

import pytest

from territories.engine import Territory
from tests.territories.engine.examples import FUELS
from tests.territories.engine.towns import CH4, TOWNS, each, run

estimated = partial(run, estimate=True)
PEOPLE = {"population": each(1000, 3000, 6000)}
ALONE = {"population": {"ash": 1000}}
SOLD = {"road-fuel.petrol": {"region": 100}, "road-fuel.diesel": {"region": 400}}
# Equation 61, less the 7 % of biofuel of 2019.
PETROL, DIESEL = 73.6885 * 0.93, 72.7980 * 0.93


@pytest.mark.parametrize(
    "source", ["electricity", "landfill", "wastewater-ch4", "sf6", "hfc-pfc", "fuels", "transport"]
)
def test_an_estimate_is_marked_and_made_only_on_request(edition, source):
    assert run(edition, source, ALONE).totals == [None] * 3
    found = estimated(edition, source, ALONE)
    assert found.totals[0] > 0
    assert found.totals[1:] == [None, None]
    assert any(warning.startswith("estimate:") for warning in found.warnings())


@pytest.mark.parametrize(
    ("source", "tonnes"),
    [
        # CORES's tonnes for 2021, over the census of that year.
        ("transport", (778_677 * 43.2 * PETROL + 3_550_418 * 43.1 * DIESEL) / 8_484_804),
        ("hfc-pfc", 5_946_689 / 47_400_798 * 1000),
        ("sf6", 227_972 / 47_400_798 * 1000),
        ("wastewater-ch4", 1000 * 1.35 * 60e-6 * 365 * 0.6 * 0.1 * CH4),
        ("compost", 504 * 0.12 * (4 * 25 + 0.24 * 298) / 1000),
        ("fuels", 2.1 * 63.1),
    ],
)
def test_a_thousand_people_alone(edition, source, tonnes):
    table = {"population": {"ash": 1000}}
    assert estimated(edition, source, table, 2021).totals[0] == pytest.approx(tonnes, rel=1e-5)


def test_landfill_from_the_usual_rate_until_the_town_says_that_its_gas_is_captured(edition):
    carbon = 0.358 * 0.15 + 0.014 * 0.2 + 0.214 * 0.4 + 0.012 * 0.43 + 0.028 * 0.24
    # A steady deposit since 1970.
    methane = 504 * 0.62 * carbon * 0.5 * (1 - exp(-0.05 * 49)) * 0.5 * 16 / 12 * 0.9
    assert estimated(edition, "landfill", ALONE).totals[0] == pytest.approx(methane * CH4)
    captured = estimated(edition, "landfill", ALONE | {"landfill.capture": {"ash": 1}})
    assert captured.totals[0] == pytest.approx(methane * CH4 / 4)
    assert "estimate:landfill-capture" not in captured.warnings()


def test_road_fuel_is_shared_by_the_vehicles_of_each_fuel(edition):
    fleet = {"registered.petrol": each(500, 500, 1000), "registered.diesel": each(400, 1200, 2400)}
    found = estimated(edition, "transport", PEOPLE | SOLD | fleet)
    assert found.quantity("road-fuel.petrol") == pytest.approx([25, 25, 50])
    assert found.quantity("road-fuel.diesel") == pytest.approx([40, 120, 240])


@pytest.mark.parametrize(
    ("vehicles", "warning"),
    [(17_000, "implausible-fleet:"), (0, "implausible-fleet:"), (None, "no-fleet:")],
)
def test_a_rental_fleet_or_none_counts_as_the_regions_average(edition, vehicles, warning):
    found = estimated(
        edition, "transport", PEOPLE | SOLD | {"registered.total": each(vehicles, 3000, 4000)}
    )
    # Andalusia had 0.7886 vehicles an inhabitant.
    assert found.quantity("road-fuel.diesel")[0] == pytest.approx(400 * 788.6 / 7788.6)
    assert sum(found.totals) == pytest.approx(100 * PETROL + 400 * DIESEL, rel=1e-5)
    assert warning in found.warnings()
    assert warning not in found.warnings("elm")


def test_the_others_share_what_a_towns_own_fuel_leaves(edition):
    own = {
        "road-fuel.petrol": {"region": 100, "ash": 10},
        "road-fuel.diesel": {"region": 400, "ash": 130},
    }
    found = estimated(edition, "transport", PEOPLE | own)
    assert found.quantity("road-fuel.diesel") == pytest.approx([130, 90, 180])
    assert "estimate:transport" in found.warnings("elm") - found.warnings("ash")


def test_a_town_absent_from_the_electricity_file_is_filled_as_one_with_zeros(edition):
    absent, zeros = (PEOPLE | {"electricity.residential": each(2000, 6000, v)} for v in (None, 0))
    assert run(edition, "electricity", absent).totals[2] is None
    assert estimated(edition, "electricity", absent).totals[2] == pytest.approx(12_000 * 0.31)
    assert run(edition, "electricity", zeros).totals[2] == pytest.approx(12_000 * 0.31)


def test_uses_of_electricity_that_are_unknown_are_not_zero(edition):
    table = ALONE | {
        "electricity.administration": {"ash": 100},
        "electricity.incomplete": {"ash": 1},
    }
    assert "partial:electricity.residential" in run(edition, "electricity", table).warnings()
    found = estimated(edition, "electricity", table)
    assert found.quantity("electricity.administration")[0] == 100
    assert found.quantity("electricity.residential")[0] == pytest.approx(
        12_760_854 / 8316.632, abs=1
    )


def test_one_undivided_horse_does_not_erase_the_sheep(edition):
    table = {"livestock.sheep": {"ash": 5000}, "livestock.equines": {"ash": 1}}
    found = run(edition, "enteric", table)
    assert found.totals[0] == pytest.approx(5 * 7.6 * CH4)
    assert found.warnings() == {"partial:livestock.equines"}
    found = estimated(edition, "enteric", table)
    assert found.totals[0] == pytest.approx((5000 * 7.6 + 15.1) / 1000 * CH4)
    assert found.warnings() == {"estimate:herds"}


def test_the_coast_need_not_be_given(edition):
    table = FUELS | {"fuel.gas-oil-b.primary": {"north": 100, "south": 50}}
    unsaid = {key: values for key, values in table.items() if key != "coast"}
    mapped = Territory(TOWNS.province_of, coast={"north": True, "south": False})
    assert run(edition, "fuels", unsaid).totals[0] is None
    assert (
        run(edition, "fuels", unsaid, territory=mapped).totals
        == run(edition, "fuels", table).totals
    )


@pytest.mark.parametrize(("heating_oil", "lpg"), [(0.5, 1.6), (0, 2.1), (3, None)])
def test_known_heating_oil_is_part_of_the_average_for_homes(edition, heating_oil, lpg):
    """A thousand people burn 2.1 TJ of oil products."""
    found = estimated(
        edition, "fuels", ALONE | {"fuel.gas-oil-c.residential": {"ash": heating_oil}}
    )

    assert found.quantity("fuel.gas-oil-c.residential")[0] == heating_oil
    assert found.quantity("fuel.lpg.residential")[0] == pytest.approx(lpg or 0)
    assert ("estimate:fuels" in found.warnings()) is (lpg is not None)
