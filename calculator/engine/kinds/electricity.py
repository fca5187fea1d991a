"""Electricity: the cases of the guide's sections 2.1 and 2.3."""

from calculator.engine.conversion import Conversion
from calculator.engine.emissions import apply_selection, by_quantity
from calculator.engine.grid import at_grid_mix, count_as_electricity, same_grid
from calculator.engine.kind import ENERGY_UNITS, Kind
from calculator.engine.phrases import Message
from calculator.engine.result import Refusal
from calculator.engine.selection import Selection, select, this_year
from calculator.engine.worksheet import Worksheet
from factors.factorset import Factor, FactorSet
from sheets.text import closest, fold

# Made on the premises, so never bought and never compared with the grid.
NOT_BOUGHT = ("self-consumed", "exported")


def supplier_labels(factors: FactorSet, year: int) -> dict[str, list[Factor]]:
    """By name. A supplier that is absent from a year's list has no label in that year."""
    for layer in factors.layers:
        if layer.region != factors.region:
            continue
        rows = [
            row
            for row in layer.rows("electricity", "supplier", "CO2", "CO2e")
            if row.variant and (row.year or 0) <= year
        ]
        if rows:
            latest = max(row.year or 0 for row in rows)
            labels: dict[str, list[Factor]] = {}
            for row in rows:
                if row.year in (latest, None):
                    labels.setdefault(row.variant, []).append(row)
            return labels
    return {}


def _from_supplier(sheet: Worksheet) -> None:
    name, labels = sheet.activity.supplier, supplier_labels(sheet.factors, sheet.year)
    if not name or not labels:
        text = Message("Give the supplier’s factor, which is printed on the bill.")
        raise Refusal("supplier" if labels else "factor", text)
    rows = labels.get(name) or next((v for k, v in labels.items() if fold(k) == fold(name)), None)
    if rows is None:
        text = Message(
            "This supplier is not on the list for %(year)s. Choose one that is, or give the factor "
            "from the bill. The nearest names are: %(names)s.",
            year=sheet.year,
            names=tuple(closest(name, labels)) or "–",
        )
        raise Refusal("supplier", text)
    row = this_year(rows, sheet.year)[0]
    sheet.step(Message("Supplier: %(name)s", name=row.variant))
    apply_selection(
        sheet, sheet.amount, Selection((row,), Conversion(sheet.amount.unit, (), row.per))
    )


def _from_cogeneration(sheet: Worksheet) -> None:
    unit = sheet.activity.unit
    if printed := select(sheet, "electricity", "cogeneration-gdo", unit, same_grid(sheet)):
        apply_selection(sheet, sheet.amount, printed)
        return
    at_grid_mix(sheet, sheet.amount)
    sheet.warn(
        Message(
            "A cogeneration guarantee does not count as zero, and the edition has no factor for "
            "it, so the grid mix is used."
        )
    )


def _from_off_grid_plant(_sheet: Worksheet) -> None:
    raise Refusal("factor", Message("Give the factor of the plant that makes this electricity."))


_METHODS = {
    "grid": lambda sheet: at_grid_mix(sheet, sheet.amount),
    "supplier": _from_supplier,
    "cogeneration-gdo": _from_cogeneration,
    "off-grid": _from_off_grid_plant,
}


def _work(sheet: Worksheet) -> None:
    activity = sheet.activity
    type_ = "supplier" if activity.supplier and activity.type == "grid" else activity.type
    _METHODS.get(type_, by_quantity)(sheet)


def _finish(sheet: Worksheet) -> None:
    if sheet.activity.type in NOT_BOUGHT:
        sheet.grid_kg = sheet.total.value
    count_as_electricity(sheet, sheet.amount)
    # Trading covers the grid's power stations, not a generator of one's own.
    sheet.under_trading = sheet.activity.type != "off-grid"


ELECTRICITY = Kind(
    key="electricity",
    units=ENERGY_UNITS,
    categories={2: "electricity", 3: "other"},
    fields=("supplier",),
    default_type="grid",
    work=_work,
    finish=_finish,
)
