"""Passenger flights: ICAO's own result, or an estimate by ICAO's formula. Section 3.6.1."""

from decimal import Decimal

from calculator.engine.airports import great_circle_km, is_airport, search_airports
from calculator.engine.kind import ActivityKind
from calculator.engine.lookups import cached_lookup
from calculator.engine.phrases import Amount, KeyName, Message
from calculator.engine.result import ActivityError, NoFactorError
from calculator.engine.travel import for_all_passengers, legs, times_covered
from calculator.engine.worksheet import Worksheet
from factors.definitions.factorset import PlainFactor
from factors.definitions.ranges import size_range
from factors.definitions.units import rescale

KM_PER_NAUTICAL_MILE = Decimal("1.852")
ICAO_RESULT = "kgCO2"


def _work(sheet: Worksheet) -> None:
    activity = sheet.activity
    if activity.unit == ICAO_RESULT:
        sheet.step(Message("From ICAO’s calculator:"), sheet.add("CO2", activity.quantity))
        return
    _require_cabin(sheet)
    sheet.step(Message("Estimated by ICAO’s formula, for a typical aircraft:"))
    one_way = sum(
        (_leg(sheet, start.upper(), end.upper()) for start, end in legs(sheet)), Decimal(0)
    )
    total = sheet.add("CO2", one_way * times_covered(sheet))
    both_ways = ("×", 2) if activity.unit == "return-trip" else ()
    sheet.step(sheet.amount, *both_ways, "×", Amount(one_way, "kg"), "=", total)
    sheet.estimated = True


@cached_lookup
def _require_cabin(sheet: Worksheet) -> None:
    _parameter(sheet, "cabin-weight", type_=sheet.activity.type)


def _leg(sheet: Worksheet, start: str, end: str) -> Decimal:
    """The kg CO₂ of one passenger on one leg."""
    kg, working = _work_out_leg(sheet, start, end)
    sheet.include(working)
    return kg


@cached_lookup
def _work_out_leg(sheet: Worksheet, start: str, end: str) -> tuple[Decimal, Worksheet]:
    for code in (start, end):
        if not is_airport(code):
            text = Message(
                "“%(code)s” is not an airport’s IATA code. The nearest are: %(codes)s.",
                code=code,
                codes=tuple(search_airports(code, 3)) or "–",
            )
            raise ActivityError("route", text)
    if start == end:
        raise ActivityError("route", Message("“%(name)s” comes twice in a row.", name=start))
    direct = great_circle_km(start, end)
    detour = _parameter(sheet, "detour", km=direct)
    km = direct + detour.value
    sheet.step(f"{start} → {end}:", Amount(direct, "km"), "+", detour, "=", Amount(km, "km"))

    seats = _parameter(sheet, "seats", km=km)
    fuel = _fuel_burnt(sheet, seats.variant, km)
    carbon = _parameter(sheet, "CO2")
    share = _parameter(sheet, "passenger-share", aircraft=seats.variant)
    load = _parameter(sheet, "load-factor", aircraft=seats.variant)
    cabin = _parameter(sheet, "cabin-weight", type_=sheet.activity.type, km=km)
    emitted = rescale(rescale(fuel.value, "kg", carbon.per) * carbon.value, carbon.numerator, "kg")
    kg = emitted * share.value / seats.value / load.value * cabin.value
    sheet.step(
        *(Message("For each passenger:"), fuel, "×", carbon),
        *("×", Message("%(value)s (passengers’ share of the load)", value=share), "÷", seats),
        *("÷", Message("%(value)s (share of seats taken)", value=load)),
        *("×", Message("%(value)s (cabin class)", value=cabin), "=", Amount(kg, "kg")),
        sources=[share, load, cabin],
    )
    return kg, sheet


def _fuel_burnt(sheet: Worksheet, aircraft: str, km: Decimal) -> Amount:
    """A leg's fuel, interpolated between the two nearest distances in the aircraft's table."""
    tables = (
        {
            size_range(row.size).inside: row
            for row in layer.rows("flight", "", "fuel-burn")
            if row.variant == aircraft
        }
        for layer in sheet.factors.layers
    )
    table = next((table for table in tables if len(table) > 1), None)
    if table is None:
        raise _incomplete(sheet, "fuel-burn")
    miles, points = km / KM_PER_NAUTICAL_MILE, sorted(table)
    after = min(max(sum(point <= miles for point in points), 1), len(points) - 1)
    low, high = points[after - 1 : after + 1]
    less, more = (rescale(table[point].value, table[point].unit, "kg") for point in (low, high))
    fuel = Amount(max(less + (more - less) * (miles - low) / (high - low), Decimal(0)), "kg")
    sheet.step(
        Message(
            "Fuel of an %(aircraft)s over %(miles)s, from %(less)s at %(low)s and %(more)s at "
            "%(high)s: %(fuel)s",
            aircraft=aircraft,
            miles=Amount(miles, "nmi"),
            less=table[low],
            low=Amount(low, "nmi"),
            more=table[high],
            high=Amount(high, "nmi"),
            fuel=fuel,
        ),
        sources=[table[low], table[high]],
    )
    if not low <= miles <= high:
        sheet.note(Message("A leg lies outside the table of fuel burnt, which is extended to it."))
    return fuel


def _parameter(
    sheet: Worksheet,
    measure: str,
    *,
    type_: str = "",
    aircraft: str = "",
    km: Decimal | None = None,
) -> PlainFactor:
    def fits(row: PlainFactor) -> bool:
        return aircraft in ("", row.variant) and (km is None or km in size_range(row.size))

    if found := sheet.find("flight", type_, measure, fits):
        return found
    raise _incomplete(sheet, measure)


def _incomplete(sheet: Worksheet, measure: str) -> NoFactorError:
    text = Message(
        "%(edition)s cannot estimate this flight, as it lacks: %(measure)s.",
        edition=sheet.factors.citation,
        measure=KeyName("measure", measure),
    )
    return NoFactorError("unit", text)


FLIGHT = ActivityKind(
    key="flight",
    units=("return-trip", "trip", ICAO_RESULT),
    categories={3: "business-travel", 1: "fleet"},
    fields=("route", "passengers", "trading"),
    default_type="economy",
    work=_work,
    finish=for_all_passengers,
)
