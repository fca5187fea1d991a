"""Statistics that several test modules start from."""

from tests.territories.engine.towns import each

_USES = ("residential", "primary", "industry", "services")
PROVINCIAL_FUELS = (
    *(f"fuel.{fuel}.{use}" for fuel in ("natural-gas", "lpg", "gas-oil-c") for use in _USES),
    *("fuel.coal.residential", "fuel.coal.industry", "fuel.fuel-oil.industry"),
    "fuel.gas-oil-b.primary",
)
TRADING = tuple(key.replace("industry", "ets") for key in PROVINCIAL_FUELS if "industry" in key)
# Nothing is burnt, but there is all that is needed to share fuel out. North is on the coast.
FUELS = {key: {"north": 0, "south": 0} for key in (*PROVINCIAL_FUELS, *TRADING)} | {
    "population": each(1000, 3000, 500),
    "gas.supply-points": each(200, 100, 0),
    "household-size": each(3, 2, 2.5),
    "gas.industrial-supply": each(1, 1, 0),
    "greenhouses": each(10, 90, 5),
    "firms.industry": each(6, 4, 1),
    "firms.services": each(30, 70, 9),
    "coast": {"north": 1, "south": 0},
    "crop.cereals": each(100, 200, 600),
    "crop.olive": each(0, 100, 400),
    "port.regional-fuel": {"ash": 0},
    "port.state-catch": {"elm": 1},
}

_STATE = ("car", "van", "motorcycle", "rigid", "articulated", "coach")
_OTHERS = ("regional.total", "regional.heavy", "provincial.total", "provincial.heavy")
# Nothing is sold, and nobody drives outside the towns.
NO_TRAFFIC = {
    key: {"region": 0}
    for key in (
        *(f"road.state.{traffic}" for traffic in _STATE),
        *(f"road.{count}" for count in _OTHERS),
        *(f"road-fuel.{fuel}" for fuel in ("petrol", "diesel", "lpg")),
    )
}
TRAFFIC = NO_TRAFFIC | {
    "road-fuel.petrol": {"region": 100},
    "road-fuel.diesel": {"region": 400},
    "road-fuel.lpg": {"region": 10},
    "fleet.car-petrol-small.euro-4": {"region": 100},
    "fleet.car-diesel-small.euro-5": {"region": 100},
    "fleet.car-lpg.euro-6": {"region": 10},
    "vehicles.car-petrol": each(50, 30, 20),
    "vehicles.car-diesel": each(10, 20, 70),
    "vehicles.car-lpg": each(10, 0, 0),
}
