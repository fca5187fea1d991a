"""Whatever passes the checks, the engine answers with a result or a refusal, and never crashes."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest

from calculator.engine import ActivityError, calculate
from calculator.engine.kinds import KINDS
from calculator.text.wording import Wording
from factors.checks.measures import MAX_VALUE, RULES
from factors.checks.row import row_faults
from tests.support import activity, pinned_factors

ODD = {
    "value": [Decimal(0), Decimal("1e-12"), Decimal(1), Decimal(100), MAX_VALUE],
    "size": ["", "0", "<0", "500", ">999999999", ">=1400 <=2000"],
    "standard": ["", "pre-euro", "euro-1..euro-6"],
    "road": ["", "urban"],
    "year": [None, 1950, 2016, 2100],
    "vehicle": ["", "car", "truck"],
    "variant": ["", "boiler", "A320", "petrol"],
}
DETAILS = {
    "road": [
        {"vehicle": "car"},
        {"vehicle": "car", "size": 1600, "registered": 2004, "road": "urban"},
        {"vehicle": "motorcycle", "registered": 1980},
        {"vehicle": "rigid-truck", "size": 10, "battery": 50, "range": 300},
    ],
    "machinery": [{"vehicle": "forestry"}],
    "flight": [{"route": ("BCN", "MAD")}, {"route": ("BCN", "SYD")}],
    "transit": [{}, {"route": ("Girona", "Figueres")}],
    "refrigerant": [{"charge": 10}],
}


def tampered(row, chance):
    """The row with a few columns changed in any way that the checks let through."""
    for _attempt in range(chance.randrange(4)):
        column = chance.choice(list(ODD))
        measure = chance.choice([row.measure] * 20 + list(RULES))
        unit = chance.choice(RULES[measure].units.get(row.activity, [""]))
        changes = {"measure": measure, "unit": unit, column: chance.choice(ODD[column])}
        if not row_faults(other := replace(row, **changes)):
            row = replace(other, published_for=other.year or row.published_for)
    return row


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("key", ["occc-2017", "balears-2023"])
def test_the_engine_survives_any_valid_factor(db, key, seed):
    chance, original = random.Random(seed), pinned_factors(key)
    rows = [tampered(row, chance) for row in original.factors if chance.random() > 0.1]
    factors, wording, results = replace(original, factors=tuple(rows)), Wording(), 0

    for kind, type_ in sorted({(row.activity, row.type) for row in rows if row.activity in KINDS}):
        for unit in KINDS[kind].units:
            for details in DETAILS.get(kind, [{}]):
                quantity = chance.choice(["0.000000000001", "10", "1000000000000"])
                try:
                    outcome = calculate(
                        activity(kind, type_, quantity, unit, **details), factors, 2016
                    )
                except ActivityError:
                    continue
                results += bool(wording.working(outcome))

    assert results > 100
