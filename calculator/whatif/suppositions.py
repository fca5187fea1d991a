"""The amounts that proposals assume. They are examples to start from, and each says so."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from calculator.activities.regional_transport import region_has
from calculator.engine import Activity
from calculator.engine.reductions import (
    BuyRenewable,
    ChangeFuel,
    ChangeVehicle,
    Reduction,
    SaveWater,
    SeparateWaste,
    TakeTrain,
    UseLess,
    UseSolar,
)
from calculator.engine.reductions.fuel import ELECTRICITY
from calculator.engine.reductions.meals import ChangeMeals

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class ExampleReduction:
    """A reduction with example amounts, the action that it is, and the sentence stating them."""

    reduction: Reduction
    action: "StrOrPromise"
    sentence: "StrOrPromise"
    # Narrows the activities that the reduction fits to those for which its amounts make sense.
    suits: Callable[[Activity], bool] = lambda _activity: True
    suits_region: Callable[[str], bool] = lambda _region: True


def _is(kind: str, *types: str) -> Callable[[Activity], bool]:
    return lambda activity: activity.kind == kind and (not types or activity.type in types)


def _is_car(*units: str) -> Callable[[Activity], bool]:
    return lambda activity: (
        (activity.kind, activity.vehicle or "car") == ("road", "car")
        and activity.type != "electric"
        and activity.unit in units
    )


def _has_commuter_trains(region: str) -> bool:
    return region_has(region, "rodalies")


def _lacks_commuter_trains(region: str) -> bool:
    return not _has_commuter_trains(region)


def _electric_car(consumption: Decimal | None = None) -> Reduction:
    return ChangeVehicle(
        consumption=consumption,
        new_type="electric",
        new_vehicle="car",
        new_consumption=Decimal(18),
        new_unit="kWh",
    )


def _half_by(mode: str, consumption: Decimal | None = None) -> Reduction:
    return TakeTrain(part=Decimal(50), consumption=consumption, new_type=mode, people=Decimal(1))


def _tenth_less(action: "StrOrPromise", kind: str, *types: str) -> ExampleReduction:
    sentence = _("Supposing you use a tenth less.")
    return ExampleReduction(UseLess(part=Decimal(10)), action, sentence, _is(kind, *types))


def _heat_pump(action: "StrOrPromise", fuel: str) -> ExampleReduction:
    return ExampleReduction(
        ChangeFuel(new_type=ELECTRICITY, efficiency=Decimal(85), new_efficiency=Decimal(300)),
        action,
        _(
            "Supposing a heat pump that gives 3 kWh of heat for each kWh, "
            "in place of a boiler that is 85 per cent efficient. "
            "Its electricity is counted at the grid mix."
        ),
        _is("fuel", fuel),
    )


_BY_TRAIN = _("Take the train for half of your car journeys")
_BY_BUS = _("Take the bus for half of your car journeys")
_ELECTRIC_CAR = _("Replace the car with an electric one")
_SORT_WASTE = _("Sort your waste for recycling")
_SORT_MORE = _("Recycle more of your unsorted waste")

# In the order in which several are applied: use less, then replace what is left, then clean the
# electricity, which by then includes a heat pump's.
SUPPOSITIONS = (
    _tenth_less(_("Use a tenth less electricity"), "electricity"),
    _tenth_less(_("Burn a tenth less gas"), "fuel", "natural-gas"),
    _tenth_less(_("Burn a tenth less butane"), "fuel", "butane"),
    _tenth_less(_("Burn a tenth less propane"), "fuel", "propane"),
    _tenth_less(_("Burn a tenth less heating oil"), "fuel", "heating-oil"),
    _tenth_less(_("Burn a tenth fewer pellets"), "fuel", "wood-pellets"),
    _tenth_less(_("Drive a tenth less"), "road"),
    ExampleReduction(
        UseLess(part=Decimal(50)),
        _("Make this flight half as often"),
        _("Supposing you fly half as much."),
        _is("flight"),
    ),
    ExampleReduction(
        SaveWater(part=Decimal(10)),
        _("Use a tenth less water"),
        _("Supposing you use a tenth less."),
    ),
    ExampleReduction(
        ChangeMeals(part=Decimal(50), new_type="vegetarian"),
        _("Swap half of your beef meals for vegetarian ones"),
        _("Supposing everyone at home does."),
        _is("meal", "beef"),
    ),
    ExampleReduction(
        _half_by("rodalies"),
        _BY_TRAIN,
        _("Supposing one person makes half of these journeys by commuter train."),
        _is_car("km"),
        _has_commuter_trains,
    ),
    ExampleReduction(
        _half_by("rodalies", consumption=Decimal(6)),
        _BY_TRAIN,
        _(
            "Supposing your car uses 6 litres per 100 km, and one person makes half of its "
            "journeys by commuter train."
        ),
        _is_car("l", "EUR"),
        _has_commuter_trains,
    ),
    ExampleReduction(
        _half_by("city-bus"),
        _BY_BUS,
        _("Supposing one person makes half of these journeys by city bus."),
        _is_car("km"),
        _lacks_commuter_trains,
    ),
    ExampleReduction(
        _half_by("city-bus", consumption=Decimal(6)),
        _BY_BUS,
        _(
            "Supposing your car uses 6 litres per 100 km, and one person makes half of its "
            "journeys by city bus."
        ),
        _is_car("l", "EUR"),
        _lacks_commuter_trains,
    ),
    ExampleReduction(
        _electric_car(),
        _ELECTRIC_CAR,
        _(
            "Supposing an electric car that uses 18 kWh per 100 km, "
            "charged at the grid mix whatever your contract."
        ),
        _is_car("km"),
    ),
    ExampleReduction(
        _electric_car(consumption=Decimal(6)),
        _ELECTRIC_CAR,
        _(
            "Supposing your car uses 6 litres per 100 km, and an electric one 18 kWh, "
            "charged at the grid mix whatever your contract."
        ),
        _is_car("l", "EUR"),
    ),
    _heat_pump(_("Replace the gas boiler with a heat pump"), "natural-gas"),
    _heat_pump(_("Replace the butane heater with a heat pump"), "butane"),
    _heat_pump(_("Replace the propane boiler with a heat pump"), "propane"),
    _heat_pump(_("Replace the oil boiler with a heat pump"), "heating-oil"),
    ExampleReduction(
        UseSolar(part=Decimal(25)),
        _("Put up solar panels"),
        _("Supposing your own panels cover a quarter of your electricity."),
        _is("electricity"),
    ),
    ExampleReduction(
        BuyRenewable(),
        _("Switch to a renewable electricity contract"),
        _("Supposing you buy all of it as renewable, with a guarantee of origin."),
    ),
    ExampleReduction(
        SeparateWaste(
            organic=Decimal(30), packaging=Decimal(20), paper=Decimal(10), glass=Decimal(7)
        ),
        _SORT_WASTE,
        _(
            "Supposing that, much as in the guide’s example, 30 per cent of its weight is organic, "
            "20 packaging, 10 paper and 7 glass."
        ),
        lambda activity: activity.type == "mixed" and activity.unit != "m3",
    ),
    ExampleReduction(
        SeparateWaste(packaging=Decimal(30), paper=Decimal(20)),
        _SORT_WASTE,
        _("Supposing that 30 per cent of its volume is packaging, and 20 per cent paper."),
        lambda activity: activity.type == "mixed" and activity.unit == "m3",
    ),
    ExampleReduction(
        SeparateWaste(organic=Decimal(20), packaging=Decimal(10)),
        _SORT_MORE,
        _("Supposing that 20 per cent of its weight is still organic, and 10 per cent packaging."),
        lambda activity: activity.type == "residual" and activity.unit != "m3",
    ),
    ExampleReduction(
        SeparateWaste(packaging=Decimal(10), paper=Decimal(10)),
        _SORT_MORE,
        _("Supposing that 10 per cent of its volume is still packaging, and 10 per cent paper."),
        lambda activity: activity.type == "residual" and activity.unit == "m3",
    ),
)
