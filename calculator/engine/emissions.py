"""Multiplies a quantity by its factors, gas by gas."""

from collections.abc import Iterable
from decimal import Decimal

from calculator.engine.conversion import convert
from calculator.engine.phrases import Amount, Message, Name, OwnFactor, Phrase, Subject
from calculator.engine.result import NoFactor
from calculator.engine.selection import BIOMASS_CO2, Selection, no_factor, select
from calculator.engine.worksheet import Worksheet
from factors.factorset import Factor
from factors.units import rescale


def by_quantity(sheet: Worksheet, amount: Amount | None = None) -> None:
    """The plain method: the activity's own type, in its unit or one that converts to it."""
    amount = amount or sheet.amount
    selection = select(sheet, sheet.activity.kind, sheet.activity.type, amount.unit)
    if selection is None:
        raise no_factor(sheet)
    apply_selection(sheet, amount, selection)


def apply_selection(sheet: Worksheet, amount: Amount, selection: Selection) -> None:
    if row := selection.stand_in:
        explain_stand_in(sheet, row)
    if selection.rows[0].vehicle:
        explain_class(sheet, selection.rows[0])
    apply_factors(sheet, convert(sheet, amount, selection.conversion), selection.rows)


def explain_stand_in(sheet: Worksheet, row: Factor) -> None:
    sheet.step(
        Message(
            "“%(given)s” counts as “%(other)s”",
            given=Name(row.activity, row.type),
            other=Name(row.activity, row.variant),
        ),
        sources=[row],
    )


def explain_class(sheet: Worksheet, row: Factor) -> None:
    sheet.step(Message("Row of the table: %(row)s", row=Subject(row)))


def mass_kg(amount: Amount, factor: Factor) -> Decimal:
    return rescale(amount.value * factor.value, factor.numerator, "kg")


def apply_factors(sheet: Worksheet, amount: Amount, rows: Iterable[Factor]) -> None:
    parts = []
    for row in rows:
        kg = mass_kg(amount, row)
        if row.measure == BIOMASS_CO2:
            sheet.biomass_co2_kg = kg
            label = Message("Biomass CO₂, outside the totals:")
            sheet.remark(label, amount, "×", row, "=", Amount(kg, "kg"))
        elif row.measure in ("CO2", "CO2e"):
            parts.append(sheet.add(row.measure, kg))
            sheet.step(amount, "×", row, "=", parts[-1])
        else:
            potential = _potential(sheet, row.measure)
            parts.append(sheet.add(row.measure, kg * potential.value))
            sheet.step(amount, "×", row, "×", potential, "=", parts[-1])
    add_up(sheet, parts)


def add_up(sheet: Worksheet, parts: list[Amount]) -> None:
    if len(parts) > 1:
        terms: list[Phrase] = [term for part in parts for term in ("+", part)]
        sheet.step(*terms[1:], "=", sheet.total)


def apply_own_factor(sheet: Worksheet, factor: Decimal) -> None:
    activity = sheet.activity
    result = sheet.add("CO2e", activity.quantity * factor)
    sheet.step(sheet.amount, "×", OwnFactor(factor, activity.unit), "=", result)
    if activity.factor_source:
        sheet.step(Message("Own factor, from: %(source)s", source=activity.factor_source))
    else:
        sheet.warn(Message("This uses an own factor, and does not say where it comes from."))


def _potential(sheet: Worksheet, gas: str) -> Factor:
    if potential := sheet.find("gas", gas, "gwp"):
        return potential
    raise NoFactor(
        "type",
        Message(
            "%(edition)s has no warming potential for “%(gas)s”.",
            edition=sheet.factors.citation,
            gas=Name("gas", gas),
        ),
    )
