"""Bought electricity as contracted: the mix, a supplier's label or a guarantee of origin."""

from calculator.engine.conversion import UnitConversion
from calculator.engine.emissions import apply_selection
from calculator.engine.grid import at_grid_mix, require_energy, same_grid
from calculator.engine.phrases import Amount, KeyName, Message
from calculator.engine.result import ActivityError, NoFactorError
from calculator.engine.selection import FactorSelection, select
from calculator.engine.suppliers import supplier_list
from calculator.engine.worksheet import Worksheet

GUARANTEES = ("renewable-gdo", "cogeneration-gdo")
CONTRACTS = ("grid", "supplier", *GUARANTEES)


def as_contracted(sheet: Worksheet, energy: Amount, contract: str) -> None:
    """Counts electricity by its contract.

    A guarantee of origin takes priority over the supplier's label, which applies only to power
    without one.
    """
    require_energy(energy)
    if contract == "renewable-gdo":
        _with_renewable_guarantee(sheet, energy)
    elif contract == "cogeneration-gdo":
        _with_cogeneration_guarantee(sheet, energy)
    elif contract == "supplier" or sheet.activity.supplier:
        _from_supplier(sheet, energy)
    else:
        at_grid_mix(sheet, energy)


def _with_renewable_guarantee(sheet: Worksheet, energy: Amount) -> None:
    printed = select(sheet, "electricity", "renewable-gdo", energy.unit)
    if printed is None:
        text = Message(
            "%(edition)s has no factor for “%(what)s”.",
            edition=sheet.factors.citation,
            what=KeyName("electricity", "renewable-gdo"),
        )
        raise NoFactorError("charging" if sheet.activity.charging else "type", text)
    apply_selection(sheet, energy, printed)


def _with_cogeneration_guarantee(sheet: Worksheet, energy: Amount) -> None:
    if printed := select(sheet, "electricity", "cogeneration-gdo", energy.unit, same_grid(sheet)):
        apply_selection(sheet, energy, printed)
        return
    at_grid_mix(sheet, energy)
    sheet.note(
        Message(
            "A cogeneration guarantee does not count as zero, and the edition has no factor for "
            "it, so the grid mix is used."
        )
    )


def _from_supplier(sheet: Worksheet, energy: Amount) -> None:
    given, suppliers = sheet.activity.supplier, supplier_list(sheet.factors, sheet.year)
    if not given and suppliers.labels:
        raise ActivityError(
            "supplier", Message("Name the supplier, or give the factor from its bill.")
        )
    if not given:
        text = Message("Give the supplier’s factor, which is printed on the bill.")
        raise ActivityError("factor", text)
    name = suppliers.recognise(given)
    if name is None:
        at_grid_mix(sheet, energy)
        _explain_unlisted(sheet)
        return
    label = suppliers.labels[name]
    sheet.step(Message("Supplier: %(name)s", name=name))
    if not label.value:
        text = Message(
            "The published label of “%(name)s” is zero, so its electricity adds nothing to the "
            "total. It still counts in scope 2 by location.",
            name=name,
        )
        sheet.note(text)
    apply_selection(
        sheet, energy, FactorSelection((label,), UnitConversion(energy.unit, (), label.per))
    )


def _explain_unlisted(sheet: Worksheet) -> None:
    given, year = sheet.activity.supplier, sheet.year
    suppliers = supplier_list(sheet.factors, year)
    if not suppliers.labels:
        sheet.warn(
            Message(
                "The edition lists no suppliers for %(year)s, so the grid mix is used. Give the "
                "factor from the bill, or leave the supplier out.",
                year=year,
            )
        )
    elif similar := suppliers.mistakable_for(given):
        sheet.warn(
            Message(
                "“%(name)s” does not name one supplier on the list for %(year)s, so the grid mix "
                "is used. Leave the name out, or choose yours if it is here: %(names)s",
                name=given,
                year=year,
                names=" / ".join(similar),
            )
        )
    else:
        sheet.note(
            Message(
                "“%(name)s” is not on the list of suppliers for %(year)s, so the grid mix is used.",
                name=given,
                year=year,
            )
        )
