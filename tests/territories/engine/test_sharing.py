"""Whatever the weights, the shares of a total add up to it."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.territories.engine.examples import FUELS, PROVINCIAL_FUELS, TRAFFIC
from tests.territories.engine.towns import each, run

# The edition is immutable, so the examples can share it.
quick = settings(max_examples=12, suppress_health_check=[HealthCheck.function_scoped_fixture])
TOTALS = st.floats(0.01, 1e6)


def in_towns(values):
    return st.builds(each, values, values, values)


PEOPLE = in_towns(st.integers(1, 10**6))
WEIGHTS = in_towns(st.just(0) | st.integers(1, 10**5))


@quick
@given(total=TOTALS, people=PEOPLE, used=WEIGHTS)
def test_fluorinated_gases(edition, total, people, used):
    table = {
        "population": people,
        "electricity.other": used | {"ash": used["ash"] + 1},
        **{f"fgas.{gas}": {"region": total} for gas in ("sf6", "hfc-pfc")},
    }
    for source in ("sf6", "hfc-pfc"):
        assert sum(run(edition, source, table).totals) == pytest.approx(total)


@quick
@given(total=TOTALS, people=PEOPLE, part=st.floats(0, 1))
def test_with_a_towns_own_figure(edition, total, people, part):
    table = {"population": people, "fgas.hfc-pfc": {"region": total, "elm": total * part}}
    assert sum(run(edition, "hfc-pfc", table).totals) == pytest.approx(total)


_FUEL_WEIGHTS = ("gas.supply-points", "greenhouses", "firms.industry", "firms.services")


@quick
@given(
    total=TOTALS,
    table=st.fixed_dictionaries(
        {
            **dict.fromkeys((*_FUEL_WEIGHTS, "crop.cereals", "port.state-catch"), WEIGHTS),
            "population": PEOPLE,
            "gas.industrial-supply": in_towns(st.integers(0, 1)),
        }
    ),
)
def test_every_fuel_within_each_province(edition, total, table):
    totals = {key: {"north": total, "south": total / 3} for key in PROVINCIAL_FUELS}
    found = run(edition, "fuels", FUELS | table | totals)
    gas_oil_b = [found.quantity(f"fuel.gas-oil-b.{use}") for use in ("farming", "fishing")]
    shares = [found.quantity(key) for key in PROVINCIAL_FUELS[:-1]]
    for ash, elm, oak in (*shares, map(sum, zip(*gas_oil_b, strict=True))):
        assert min(ash, elm) >= 0
        assert (ash + elm, oak) == pytest.approx((total, total / 3))


@quick
@given(
    total=st.floats(100, 1e6),
    kilometres=st.integers(0, 10**7),
    table=st.fixed_dictionaries(
        {f"vehicles.{key}": WEIGHTS for key in ("car-petrol", "car-diesel", "bus", "moped")}
    ),
)
def test_road_fuel(edition, total, kilometres, table):
    fuels = ("road-fuel.petrol", "road-fuel.diesel", "road-fuel.lpg")
    regional = {
        **dict.fromkeys(fuels, total),
        **dict.fromkeys(("road.state.car", "road.state.coach"), kilometres),
        **dict.fromkeys(("fleet.bus.euro-3", "fleet.moped.euro-2"), 7),
    }
    table = table | {key: {"region": value} for key, value in regional.items()}
    found = run(edition, "transport", TRAFFIC | table | {"population": each(5, 7, 11)})
    assert [sum(found.quantity(key)) for key in fuels] == pytest.approx([total] * 3)


@quick
@given(fraction=st.floats(0.01, 1), waste=PEOPLE)
def test_a_plants_compost(edition, fraction, waste):
    received = sum(waste.values())
    table = {
        "waste.generated": waste,
        "waste.plant": each("sorter", "sorter", "sorter"),
        "plant.opened": {"sorter": 2000},
        "plant.received": {"sorter": received},
        "plant.composted": {"sorter": received * fraction},
    }
    shares = run(edition, "compost", table).quantity("waste.composted")
    assert sum(shares) == pytest.approx(received * fraction)


@quick
@given(total=TOTALS, people=PEOPLE, plants=in_towns(st.sampled_from(["a", "b", "a+b", "b+c+a"])))
def test_a_plants_biogas(edition, total, people, plants):
    table = {
        "population": people,
        "wastewater.plant": plants | {"oak": "c+a"},
        "wastewater.biogas.engine": {"a": total},
    }
    shares = run(edition, "wastewater-ch4", table).quantity("wastewater.biogas.engine")
    assert sum(shares) == pytest.approx(total)
