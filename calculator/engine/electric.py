"""Electric vehicles and machines, which emit through the electricity that charges them."""

from calculator.engine.grid import at_grid_mix, count_as_electricity
from calculator.engine.phrases import Amount, Message
from calculator.engine.result import Refusal
from calculator.engine.worksheet import Worksheet

ELECTRIC = "electric"


def charge_battery(sheet: Worksheet) -> None:
    activity, energy = sheet.activity, sheet.amount
    if activity.unit == "km":
        if not activity.battery or not activity.range:
            text = Message("From kilometres, both the battery’s capacity and the range are needed.")
            raise Refusal("range" if activity.battery else "battery", text)
        energy = Amount(activity.quantity * activity.battery / activity.range, "kWh")
        battery, reach = Amount(activity.battery, "kWh"), Amount(activity.range, "km")
        sheet.step(sheet.amount, "×", battery, "÷", reach, "=", energy)
        sheet.estimated = True
    at_grid_mix(sheet, energy)


def finish_electric(sheet: Worksheet) -> None:
    if sheet.activity.type == ELECTRIC:
        sheet.categories = {2: "electricity", 3: sheet.categories[3]}
        count_as_electricity(sheet, sheet.amount)
