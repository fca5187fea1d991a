"""One form for each kind of activity, in the guide's sections."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _

from calculator.forms.base import ActivityForm
from calculator.forms.carriers import AircraftForm, FreightForm, MachineryForm, ShipForm, TrainForm
from calculator.forms.energy import ElectricityForm, FuelForm, HeatForm
from calculator.forms.library import (
    DisposalForm,
    GoodsForm,
    HaulageForm,
    HomeWorkingForm,
    HotelForm,
    MealForm,
    PurchaseForm,
    TaxiForm,
)
from calculator.forms.other import OtherForm
from calculator.forms.refrigerant import RefrigerantForm
from calculator.forms.road import RoadForm
from calculator.forms.travel import FlightForm, TransitForm
from calculator.forms.waste_and_water import WasteForm, WaterForm

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class FormSection:
    label: "StrOrPromise"
    forms: tuple[type[ActivityForm], ...]
    # It has a tab, and the “Next” button passes over it.
    is_optional: bool = False
    # How many of its forms nearly everyone needs. “Next” goes through those.
    usual_count: int = 1

    @property
    def kinds(self) -> list[str]:
        return [form.kind for form in self.forms]

    def usual_kind_after(self, kind: str) -> str | None:
        return next(iter(self.kinds[self.kinds.index(kind) + 1 : self.usual_count]), None)


SECTIONS = (
    FormSection(_("Energy"), (ElectricityForm, FuelForm, HeatForm), usual_count=2),
    FormSection(
        _("Transport"),
        (
            RoadForm,
            TransitForm,
            FlightForm,
            FreightForm,
            MachineryForm,
            ShipForm,
            TrainForm,
            AircraftForm,
        ),
    ),
    FormSection(_("Fugitive emissions"), (RefrigerantForm,)),
    FormSection(_("Waste"), (WasteForm,)),
    FormSection(_("Water"), (WaterForm,)),
    FormSection(
        _("Purchases and services"),
        (
            GoodsForm,
            PurchaseForm,
            HotelForm,
            MealForm,
            TaxiForm,
            HomeWorkingForm,
            HaulageForm,
            DisposalForm,
        ),
        is_optional=True,
    ),
    FormSection(_("Other"), (OtherForm,)),
)
FORMS = {form.kind: form for section in SECTIONS for form in section.forms}
