"""Every file in tests/cases/imports, through the pages, with only the suggestions accepted."""

from collections import Counter
from decimal import Decimal as D
from typing import NamedTuple

import pytest

from calculator.engine.periods import counted_quantity
from tests.support import CASES, edition

FOLDER = CASES / "imports"
GRID, GAS, DIESEL = "electricity grid kWh", "fuel natural-gas kWh", "road diesel l"


class Case(NamedTuple):
    # By source, or by what `by` names.
    totals: dict
    by: str = "source"
    # What the page must say where it stops, and what the user then answers.
    question: str = ""
    answer: dict | None = None
    kg: D | None = None


VEHICLE = {
    "question": "Which kind of vehicle used the road fuel?",
    "answer": {"Which kind of vehicle used the road fuel?": "van"},
}
EXPECTED = {
    "billing-periods.csv": Case(
        {GRID: 34_800},
        question="The file does not show which of these it is. Electricity: Grid",
        answer={"Consumo (kWh)": "electricity:grid"},
    ),
    "error-cell.xls": Case({}, question="#N/A"),
    "fleet-diesel-as-heating-oil.csv": Case({DIESEL: 1000}, **VEHICLE),
    "fuel-card-currency.csv": Case({DIESEL: 100}, **VEHICLE),
    "hourly-plain-consumo.csv": Case({"2024-01-01": D("0.625"), "2024-02-01": D("0.25")}, "date"),
    "invoice-status-gas.csv": Case({GAS: 10_000}),
    "invoice-status.csv": Case({GRID: 950}),
    "load-curve-no-cups.csv": Case({"2024-04-01": D("51.5")}, "date"),
    "merged-cells.xlsx": Case({"Biblioteca": 3000}, "site", kg=D(0)),
    "merged-header-activity.csv": Case({GRID: 1020}),
    "merged-header-report.csv": Case({GRID: 960}),
    "meter-reading-as-quantity.csv": Case({GRID: 1150}),
    "midnight-own-column.csv": Case({"2024-12-01": 300}, "date"),
    "per-cent.xls": Case({GRID: 1000}, kg=500 * D("0.283")),
    "periods-and-total.csv": Case({GRID: 5900}, kg=5900 * D("0.275")),
    # It expands to 499,000 rows, so the page waits for a worker.
    "repeated-rows.ods": Case({}, question="Reading the file…"),
    "route-hyphen.csv": Case({"BCN LHR": 1, "MAD BRU": 1, "BCN PMI": 1}, "route"),
    "tariff-periods.csv": Case({GRID: 1410}),
    "two-years-across.csv": Case({GRID: 1290}),
}


@pytest.fixture
def inventory(organisation):
    return organisation.inventories.create(edition=edition("spain-2026"), region="ES", year=2024)


def key_of(activity, by):
    if by == "source":
        return f"{activity.kind} {activity.type} {activity.unit}"
    return " ".join(activity.route) if by == "route" else str(getattr(activity, by))


@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.iterdir()))
def test_a_file_gives_its_result_or_stops_at_a_question(
    wizard, inventory, organisation, settings, name
):
    settings.TASKS = {"default": {"BACKEND": "django_tasks.backends.dummy.DummyBackend"}}
    case = EXPECTED[name]
    wizard.upload((FOLDER / name).read_bytes(), name).accept_suggestions()
    assert ("was imported on" in wizard.text) is not bool(case.question), wizard.text
    if case.question:
        assert case.question in wizard.text
        assert not inventory.lines.exists()
    if case.answer:
        wizard.send(case.answer).accept_suggestions()

    totals, lines = Counter(), list(inventory.lines.all())
    for line in lines:
        activity = line.activity
        totals[key_of(activity, case.by)] += counted_quantity(
            activity.quantity, activity.period, 2024
        )
    assert totals == case.totals
    assert case.kg in (None, sum(line.kg for line in lines))
    assert not organisation.sites.filter(name__endswith="AAA").exists()
