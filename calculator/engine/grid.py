"""The grid mix, for anything that runs on bought electricity."""

from calculator.engine.emissions import apply_selection, mass_kg
from calculator.engine.lookups import cached_lookup
from calculator.engine.phrases import Amount, Emitted, Message
from calculator.engine.pollutants import add_pollutants, pollutant_rows
from calculator.engine.result import NoFactorError
from calculator.engine.selection import FactorSelection, select
from calculator.engine.worksheet import Worksheet
from calculator.engine.years import for_year
from factors.definitions.factorset import FactorSet, PlainFactor
from factors.definitions.units import dimension, rescale

# The intensity of all the power generated, guaranteed renewables included.
GENERATION = "generation-CO2e"


def same_grid(sheet: Worksheet) -> list[FactorSet]:
    """The edition and those of its fallbacks for the same region. Grids are never mixed up."""
    return [layer for layer in sheet.factors.layers if layer.region == sheet.factors.region]


def at_grid_mix(sheet: Worksheet, energy: Amount) -> None:
    mix = _mix(sheet, energy)
    apply_selection(sheet, energy, mix)
    sheet.grid_kg = sheet.total.value
    add_pollutants(sheet, energy, pollutant_rows(sheet, "electricity", ["grid"]))
    used = mix.rows[0]
    if used.year is None and used.published_for != sheet.year:
        sheet.note(
            Message(
                "This is the grid mix of %(published)s, and the activity is of %(year)s.",
                published=used.published_for,
                year=sheet.year,
            )
        )


def count_as_electricity(sheet: Worksheet, energy: Amount | None) -> None:
    """Marks the line as electricity, and adds its figures at the grid mix and by location."""
    sheet.is_electricity = sheet.under_trading = True
    if energy is None or dimension(energy.unit) != "energy":
        return
    if sheet.grid_kg is None:
        _compare_with_mix(sheet, energy)
    if sheet.location_kg is None:
        _by_location(sheet, energy)


@cached_lookup
def _generation_factor(sheet: Worksheet) -> PlainFactor | None:
    series = (layer.rows("electricity", "grid", GENERATION) for layer in same_grid(sheet))
    return next(filter(None, (for_year(rows, sheet.year) for rows in series)), None)


def _by_location(sheet: Worksheet, energy: Amount) -> None:
    row = _generation_factor(sheet)
    if row is None:
        return
    energy = Amount(rescale(energy.value, energy.unit, row.per), row.per)
    sheet.location_kg = mass_kg(energy, row)
    label = Message("By location, outside the total:")
    sheet.remark(label, energy, "×", row, "=", Emitted(sheet.location_kg))


def _compare_with_mix(sheet: Worksheet, energy: Amount) -> None:
    try:
        row = _mix(sheet, energy).rows[0]
    except NoFactorError:
        sheet.remark(Message("The edition has no grid mix for this year to compare with."))
        return
    energy = Amount(rescale(energy.value, energy.unit, row.per), row.per)
    sheet.grid_kg = mass_kg(energy, row)
    label = Message("For comparison, at the grid mix:")
    sheet.remark(label, energy, "×", row, "=", Emitted(sheet.grid_kg))


def require_energy(amount: Amount) -> None:
    if dimension(amount.unit) != "energy":
        raise NoFactorError("unit", Message("Give electricity in kWh or another unit of energy."))


def _mix(sheet: Worksheet, energy: Amount) -> FactorSelection:
    require_energy(energy)
    if mix := select(sheet, "electricity", "grid", energy.unit, same_grid(sheet)):
        return mix
    text = Message("%(edition)s has no grid mix.", edition=sheet.factors.citation)
    raise NoFactorError("type", text)
