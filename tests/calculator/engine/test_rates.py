"""`Rate` is a shortcut past the engine, and must give exactly what the engine gives."""

from contextlib import suppress
from dataclasses import replace
from decimal import Decimal as D
from random import Random

import pytest

from calculator.engine import ActivityError, calculate
from calculator.engine.kinds import KINDS
from calculator.engine.rates import Rate
from calculator.files.reader import calculate_file
from calculator.text.wording import Wording
from factors.store import factor_set
from tests.support import CASES, activity, edition, pinned_factors

pytestmark = pytest.mark.django_db
YEARS = {"occc-2017": 2016, "balears-2023": 2022, "spain-2026": 2024}


def sources(kind, random):
    """The worked cases of this kind, and each of its types in each unit, with random details."""
    for name in ("occc-2017", "balears-2023"):
        data = (CASES / f"{name}.csv").read_bytes()
        lines = calculate_file(data, factor_set(edition(name)), Wording()).lines
        yield from (line.activity for line in lines if line.rate.activity.kind == kind)
    types = Wording().names.keys(kind) or [""]
    for type_ in random.sample(types, min(len(types), 8)):
        for unit in KINDS[kind].units or ["piece"]:
            details = {"share": random.choice([None, D(50), D(100) / 8, D("33.33")])}
            details |= {"vehicle": "car"} if kind == "road" else {}
            own = {"factor": D(random.randrange(10**6)).scaleb(-random.randrange(9)), "scope": 3}
            yield activity(kind, type_, 1, unit, **details)
            yield activity(kind, type_, 1, unit, **details, **own)


def quantities(rate, random):
    yield from (D(0), D("1e-12"), D(10**12))
    for places in (0, 2, 6, 12):
        digits = random.randrange(1, 9 + places)
        yield D(random.randrange(-(10**digits), 10**digits)).scaleb(-places)
    # Multiples of a half, and of the divisors in conversions, land halfway between milligrams.
    for divisor in (1, 3, 9, 36):
        yield D(5 * divisor * random.randrange(1, 999, 2)).scaleb(-random.randrange(2, 8))
    with suppress(ActivityError):
        if mg := rate.mg(D(1)):
            yield from (D(10**16 // mg + step) for step in (-1, 1))


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except ActivityError as error:
        return error.field, error.message


@pytest.mark.parametrize("kind", KINDS)
def test_a_rate_equals_the_engine(kind):
    random, compared = Random(kind), 0
    editions = [(pinned_factors(key), year) for key, year in YEARS.items()]
    for source in sources(kind, random):
        factors, year = random.choice(editions)
        rate = outcome(Rate, source, factors, year)
        if not isinstance(rate, Rate):
            assert rate == outcome(calculate, replace(source, quantity=D(1)), factors, year)
            continue
        for quantity in quantities(rate, random):
            result = outcome(calculate, replace(source, quantity=quantity), factors, year)
            if isinstance(result, tuple):
                assert outcome(rate.mg, quantity) == result, (source, quantity)
                continue
            found = (rate.mg(quantity), rate.scope, rate.category, rate.warnings, rate.notes)
            expected = (result.mg, result.scope, result.category, result.warnings, result.notes)
            assert found == expected, (source, quantity)
            compared += 1
    assert compared >= 10


def test_an_amount_halfway_after_a_division_that_does_not_end():
    """0.00045 GJ are 0.125 kWh, and 0.0125 % of them at 0.308 come to 4.8125 mg a time."""
    source = activity("electricity", "grid", 1, "GJ", share=D("0.0125"))
    rate = Rate(source, factor_set(edition("occc-2017")), 2016)
    # 38.5, 115.5 and 192.5 mg, each rounded up.
    assert [rate.mg(D("0.00045") * times) for times in (8, 24, 40)] == [39, 116, 193]
