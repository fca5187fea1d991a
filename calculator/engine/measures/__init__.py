"""The guide's before-and-after calculations. One module for each kind of measure."""

from calculator.engine.measures.comparison import Comparison, compare
from calculator.engine.measures.fuel import ChangeFuel
from calculator.engine.measures.less import SaveWater, UseLess
from calculator.engine.measures.measure import Measure
from calculator.engine.measures.renewables import BuyRenewable, UseSolar
from calculator.engine.measures.transport import ChangeVehicle, TakeTrain
from calculator.engine.measures.waste import SeparateWaste

MEASURES: dict[str, type[Measure]] = {
    measure.key: measure
    for measure in (
        UseLess,
        ChangeFuel,
        BuyRenewable,
        UseSolar,
        ChangeVehicle,
        TakeTrain,
        SeparateWaste,
        SaveWater,
    )
}

__all__ = [
    "MEASURES",
    "BuyRenewable",
    "ChangeFuel",
    "ChangeVehicle",
    "Comparison",
    "Measure",
    "SaveWater",
    "SeparateWaste",
    "TakeTrain",
    "UseLess",
    "UseSolar",
    "compare",
]
