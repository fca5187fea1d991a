"""Farm, forest and industrial machinery: the guide's section 3.8."""

from calculator.engine.combustion import burn
from calculator.engine.electric import ELECTRIC, finish_electric
from calculator.engine.grid import at_grid_mix
from calculator.engine.kind import Kind
from calculator.engine.worksheet import Worksheet


def _work(sheet: Worksheet) -> None:
    method = at_grid_mix if sheet.activity.type == ELECTRIC else burn
    method(sheet, sheet.amount)


MACHINERY = Kind(
    key="machinery",
    units=("l", "kg", "kWh", "MWh"),
    categories={1: "fleet", 3: "outsourced-transport"},
    fields=("vehicle",),
    work=_work,
    finish=finish_electric,
)
