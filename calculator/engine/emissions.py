"""Multiplies a quantity by its factors, gas by gas."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import takewhile

from calculator.engine.conversion import convert, plan_conversion
from calculator.engine.lookups import cached_lookup
from calculator.engine.phrases import (
    Amount,
    Emitted,
    FactorSubject,
    KeyName,
    Message,
    OwnFactor,
    Phrase,
)
from calculator.engine.result import NoFactorError
from calculator.engine.selection import BIOMASS_CO2, FactorSelection, no_factor, select
from calculator.engine.worksheet import Worksheet
from factors.definitions.factorset import GREENHOUSE_GASES, PlainFactor
from factors.definitions.units import rescale


def by_quantity(sheet: Worksheet, amount: Amount | None = None) -> None:
    """The default method: multiplies the quantity by its type's factors, converting the unit if
    needed.
    """
    amount = amount or sheet.amount
    selection = select(sheet, sheet.activity.kind, sheet.activity.type, amount.unit)
    if selection is None:
        raise no_factor(sheet)
    apply_selection(sheet, amount, selection)


def apply_selection(sheet: Worksheet, amount: Amount, selection: FactorSelection) -> None:
    if row := selection.stand_in:
        explain_stand_in(sheet, row)
    if selection.rows[0].vehicle:
        explain_class(sheet, selection.rows[0])
    apply_factors(sheet, convert(sheet, amount, selection.conversion), selection.rows)
    if selection.rows[0].edition in sheet.factors.lenders:
        _explain_other_unit(sheet, amount, selection)


def _explain_other_unit(sheet: Worksheet, amount: Amount, selection: FactorSelection) -> None:
    """Says so when a nearer edition lists the type, and only the unit kept it from being used."""
    activity, lender = sheet.activity, sheet.factors.lenders[selection.rows[0].edition]
    for layer in takewhile(lambda layer: layer is not lender, sheet.factors.layers):
        rows = layer.rows(activity.kind, activity.type, *GREENHOUSE_GASES)
        units = list(dict.fromkeys(row.per for row in rows if row.per != "km"))
        if not units or plan_conversion(sheet, amount.unit, units):
            continue
        values: dict[str, Phrase] = {
            "edition": layer.citation,
            "what": KeyName(activity.kind, activity.type),
            "unit": KeyName("unit", units[0]),
            "lender": lender.citation,
        }
        if selection.is_zero:
            text = Message(
                "This counts as zero, as in %(lender)s. %(edition)s counts the methane and nitrous "
                "oxide of “%(what)s”, but only in %(unit)s. Give the quantity in %(unit)s, or an "
                "own factor.",
                **values,
            )
            sheet.warn(text)
        else:
            text = Message(
                "%(edition)s lists “%(what)s” only in %(unit)s, so this uses the factor of "
                "%(lender)s. To use the first, give the quantity in %(unit)s.",
                **values,
            )
            sheet.note(text)
        return


def explain_stand_in(sheet: Worksheet, row: PlainFactor) -> None:
    sheet.step(
        Message(
            "“%(given)s” counts as “%(other)s”",
            given=KeyName(row.activity, row.type),
            other=KeyName(row.activity, row.variant),
        ),
        sources=[row],
    )


def explain_class(sheet: Worksheet, row: PlainFactor) -> None:
    sheet.step(Message("Row of the table: %(row)s", row=FactorSubject(row)))


def mass_kg(amount: Amount, factor: PlainFactor) -> Decimal:
    return rescale(amount.value * factor.value, factor.numerator, "kg")


def apply_factors(sheet: Worksheet, amount: Amount, rows: Iterable[PlainFactor]) -> None:
    parts = []
    for row in rows:
        kg = mass_kg(amount, row)
        if row.measure == BIOMASS_CO2:
            sheet.biomass_co2_kg = kg
            label = Message("Biomass CO₂, outside the totals:")
            sheet.remark(label, amount, "×", row, "=", Emitted(kg))
        elif row.measure in ("CO2", "CO2e"):
            parts.append(sheet.add(row.measure, kg))
            sheet.step(amount, "×", row, "=", parts[-1])
        else:
            potential = _potential(sheet, row.measure)
            parts.append(sheet.add(row.measure, kg * potential.value))
            named = Message("%(value)s (warming potential)", value=potential)
            sheet.step(amount, "×", row, "×", named, "=", parts[-1], sources=[potential])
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


@cached_lookup
def _potential(sheet: Worksheet, gas: str) -> PlainFactor:
    if potential := sheet.find("gas", gas, "gwp"):
        return potential
    raise NoFactorError(
        "type",
        Message(
            "%(edition)s has no warming potential for “%(gas)s”.",
            edition=sheet.factors.citation,
            gas=KeyName("gas", gas),
        ),
    )
