import pytest

from tests.importing import Wizard


@pytest.fixture
def wizard(signed_in, inventory):
    """For 2016 under occc-2017: 0.308 kg a kWh, 2.13 a m³ of gas and 0.395 a m³ of water."""
    return Wizard(signed_in, inventory)


@pytest.fixture
def stored(inventory):
    def lines():
        activities = (line.activity for line in inventory.lines.all())
        return [(a.kind, f"{a.quantity:f}", a.unit, a.site, str(a.date or "")) for a in activities]

    return lines
