"""Leaks of fluorinated gases: the guide's section 4.1 and annex 8."""

from decimal import Decimal

from calculator.engine.emissions import add_up
from calculator.engine.kind import ActivityKind
from calculator.engine.phrases import Amount, KeyName, Message
from calculator.engine.result import ActivityError, NoFactorError
from calculator.engine.worksheet import Worksheet
from factors.definitions.factorset import FactorSet, PlainFactor
from factors.definitions.units import rescale

OWN_BLEND = "blend"
MAX_COMPONENTS = 8


def uncounted_components(factors: FactorSet) -> set[str]:
    """The hydrocarbons in printed blends, which have no potential and count as zero in them."""
    rows = [
        row for layer in factors.layers for row in layer.all_rows("refrigerant", "gwp", "component")
    ]
    components = {row.variant for row in rows if row.measure == "component"}
    return components - {row.type for row in rows if row.measure == "gwp"}


def _work(sheet: Worksheet) -> None:
    activity = sheet.activity
    mass = Amount(rescale(activity.quantity, activity.unit, "kg"), "kg")
    if activity.unit != "kg":
        sheet.step(sheet.amount, "=", mass)
    if activity.type == OWN_BLEND:
        potential = _own_blend(sheet, mass)
    else:
        row = _potential(sheet, activity.type, "type")
        named = Message("%(value)s (warming potential)", value=row)
        emitted = sheet.add(activity.type, mass.value * row.value)
        sheet.step(mass, "×", named, "=", emitted, sources=[row])
        _show_composition(sheet)
        potential = row.value
    _check_thresholds(sheet, potential)


def _own_blend(sheet: Worksheet, mass: Amount) -> Decimal:
    """Counts each gas of the user's own blend, and returns the blend's warming potential."""
    composition = sheet.activity.composition
    total = sum((percent for _gas, percent in composition), Decimal(0))
    if total != 100:
        text = Message("The gases must add up to 100 %%, not %(total)s.", total=Amount(total, "%"))
        raise ActivityError("composition", text)
    parts, potential = [], Decimal(0)
    for gas, percent in composition:
        name = f"{gas}:"
        if gas in uncounted_components(sheet.factors):
            sheet.step(name, Message("not a fluorinated gas, so not counted"))
            continue
        row = _potential(sheet, gas, "composition")
        potential += row.value * percent / 100
        parts.append(sheet.add(gas, mass.value * percent / 100 * row.value))
        sheet.step(name, mass, "×", Amount(percent, "%"), "×", row, "=", parts[-1])
    add_up(sheet, parts)
    return potential


def _potential(sheet: Worksheet, gas: str, field: str) -> PlainFactor:
    # Methane and nitrous oxide can leak too, and their potentials are listed under "gas".
    if row := sheet.find("refrigerant", gas, "gwp") or sheet.find("gas", gas, "gwp"):
        return row
    text = Message(
        "%(edition)s has no warming potential for “%(gas)s”.",
        edition=sheet.factors.citation,
        gas=KeyName("refrigerant", gas),
    )
    raise NoFactorError(field, text)


def _show_composition(sheet: Worksheet) -> None:
    if rows := sheet.factors.rows("refrigerant", sheet.activity.type, "component"):
        shares = tuple(Message("%(share)s of %(gas)s", gas=row.variant, share=row) for row in rows)
        sheet.remark(Message("Composition: %(shares)s", shares=shares), sources=rows)


def _check_thresholds(sheet: Worksheet, potential: Decimal) -> None:
    activity = sheet.activity
    charge = activity.charge
    if charge is None and activity.incident == "none":
        charge = rescale(activity.quantity, activity.unit, "kg")
    if charge is None:
        return
    held = Amount(rescale(charge * potential, "kg", "t"), "t")
    sheet.remark(
        Message(
            "The equipment holds %(charge)s, or %(held)s CO₂e.",
            charge=Amount(charge, "kg"),
            held=held,
        )
    )
    if limit := _threshold_reached(sheet, "leak-check", held):
        duty = Message("From %(limit)s CO₂e, it must be checked for leaks regularly.", limit=limit)
        sheet.remark(duty, sources=[limit])
    if limit := _threshold_reached(sheet, "leak-detection", held):
        duty = Message(
            "From %(limit)s CO₂e, it must also have a leak detection system.", limit=limit
        )
        sheet.remark(duty, sources=[limit])


def _threshold_reached(sheet: Worksheet, variant: str, held: Amount) -> PlainFactor | None:
    limit = sheet.find("refrigerant", "", "threshold", lambda row: row.variant == variant)
    return limit if limit and held.value >= rescale(limit.value, limit.unit, held.unit) else None


def _finish(sheet: Worksheet) -> None:
    if sheet.activity.incident == "none":
        nothing = Message("0 (no leak and no recharge, so the gas is still in the equipment)")
        sheet.scale(Decimal(0), Decimal(1), "×", nothing)


REFRIGERANT = ActivityKind(
    key="refrigerant",
    units=("kg", "g", "t"),
    categories={1: "fugitive", 3: "other"},
    fields=("composition", "incident", "charge"),
    work=_work,
    finish=_finish,
)
