"""The yearly amounts above which the unit or the period is probably wrong.

They are rough limits, not statistics. The usual slip is a year's figure left at "a month" or
"every 2 months", so each is meant to be below what that makes of an ordinary home.
"""

from calculator.engine import Activity

# A home's energy grows little with its members, up to this many.
USUAL_MEMBERS = 5
PER_HOME = {
    ("electricity", "kWh"): 15_000,
    ("fuel", "kWh"): 35_000,
    ("fuel", "bottle"): 70,
    ("fuel", "l"): 10_000,
    ("fuel", "kg"): 10_000,
}
# A row is one vehicle or one traveller's journeys, however many people live in the home.
PER_ROW = {
    ("road", "km"): 60_000,
    ("road", "l"): 5_000,
    ("road", "EUR"): 8_000,
    ("road", "kWh"): 12_000,
    ("transit", "km"): 100_000,
}
PER_PERSON = {
    ("water", "m3"): 200,
    ("waste", "m3"): 300,
    ("waste", "kg"): 5_000,
    ("goods", "piece"): 100,
}


def is_implausible(activity: Activity, people: int) -> bool:
    key = (activity.kind, activity.unit)
    if key in PER_HOME:
        return activity.quantity * USUAL_MEMBERS > PER_HOME[key] * max(people, USUAL_MEMBERS)
    if key in PER_ROW:
        return activity.quantity > PER_ROW[key]
    return key in PER_PERSON and activity.quantity > PER_PERSON[key] * people
