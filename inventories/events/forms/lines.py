"""The calculator's forms as an organiser needs them: by venue, travel, waste and water."""

from dataclasses import asdict, fields
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from calculator.engine import Activity
from calculator.engine.summary import CalculatedActivity
from calculator.forms import FormSection, carriers, energy, library, other, road, travel
from calculator.forms import waste_and_water as resources
from calculator.forms.base import ActivityForm
from calculator.forms.questions import Choices
from inventories.models.apportionment import ApportionedActivity, Apportionment, explained
from sheets.fields import NumberField

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

MEASURED, YEARLY = "event", "year"
MAX_QUANTITY = 10**12


class EventActivityForm(ActivityForm):
    has_scopes = False

    def ask_whose(self, label: "StrOrPromise", choices: Choices) -> None:
        """An event's result has no scopes, so it does not matter whose a thing is."""

    def ask_period(self) -> None:
        """An event has its own days, and they all count even if they cross into a new year."""


class BuildingForm(EventActivityForm):
    """For what is seldom metered for one event, and is then taken from the building's year."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.activity and self.result:
            self.result = explained(self.activity, self.result)

    def ask_amount(
        self, label: "StrOrPromise", type_: str | None, help_text: "StrOrPromise" = ""
    ) -> str:
        known = [
            (MEASURED, _("What the event used")),
            (YEARLY, _("What the whole building uses in a year")),
        ]
        basis = self.choose("basis", _("What do you know?"), known, radio=True, default=MEASURED)
        if basis != YEARLY:
            return super().ask_amount(label, type_, help_text)
        unit = super().ask_amount(_("Used in a year"), type_)
        self.ask_figure("days_open", _("Days the building is open in a year"), 366, least=1)
        self.ask_sizes()
        days_help = _("With setting up and taking down, if you count them. Half a day is 0.5.")
        self.ask_figure("days", _("Days of the event"), 366, days_help)
        return unit

    def ask_sizes(self) -> None:
        self.ask_figure("whole", _("Area of the building, in m²"), 10**7, least=1)
        self.ask_figure("part", _("Area that the event used, in m²"), 10**7)

    def ask_figure(
        self, name: str, label: str, most: int, help_text: str = "", *, least: int = 0
    ) -> None:
        limits: dict[str, Any] = {"min_value": least, "max_value": most, "max_places": 3}
        self.ask(name, NumberField(label=label, help_text=help_text, positive=True, **limits))

    def clean(self) -> dict[str, Any] | None:
        if given := self._apportionment():
            if self.kind != "water" and given.part > given.whole:
                self.add_error("part", _("The event cannot use more area than the building has."))
            elif given.yearly * given.part * given.days / given.whole > MAX_QUANTITY:
                self.add_error("quantity", _("The event’s part is too large. Check the figures."))
        return super().clean()

    def described(self) -> Activity:
        given = self._apportionment()
        if given is None:
            return super().described()
        values = self.values() | {"quantity": given.quantity}
        return ApportionedActivity(kind=self.kind, **values, apportionment=given)

    def answers_for(self, entry: CalculatedActivity) -> dict[str, Any]:
        answers = super().answers_for(entry)
        if isinstance(entry.activity, ApportionedActivity):
            given = entry.activity.apportionment
            answers |= asdict(given) | {"basis": YEARLY, "quantity": given.yearly}
        return answers

    def _apportionment(self) -> Apportionment | None:
        data = self.cleaned_data | {"yearly": self.cleaned_data.get("quantity")}
        figures: list[Decimal] = [
            data[field.name] for field in fields(Apportionment) if data.get(field.name) is not None
        ]
        return Apportionment(*figures) if len(figures) == len(fields(Apportionment)) else None


class EventElectricityForm(BuildingForm, energy.ElectricityForm):
    introduction = gettext_lazy("From the meter, or worked out from the venue’s yearly bills.")


class EventFuelForm(BuildingForm, energy.FuelForm):
    introduction = gettext_lazy("What was burnt for heating, cooking or generators.")


class EventHeatForm(BuildingForm, energy.HeatForm):
    pass


class EventWaterForm(BuildingForm, resources.WaterForm):
    introduction = EventElectricityForm.introduction

    def ask_sizes(self) -> None:
        self.ask_figure("whole", _("People in the building on a usual day"), 10**7, least=1)
        self.ask_figure("part", _("People at the event each day"), 10**7)


class EventRoadForm(EventActivityForm, road.RoadForm):
    introduction = gettext_lazy(
        "Deliveries, hired coaches and any cars that the survey does not count."
    )


class EventTransitForm(EventActivityForm, travel.TransitForm):
    pass


class EventFlightForm(EventActivityForm, travel.FlightForm):
    pass


class EventFreightForm(EventActivityForm, carriers.FreightForm):
    pass


class EventMachineryForm(EventActivityForm, carriers.MachineryForm):
    pass


class EventWasteForm(EventActivityForm, resources.WasteForm):
    pass


class EventTaxiForm(EventActivityForm, library.TaxiForm):
    pass


class EventHaulageForm(EventActivityForm, library.HaulageForm):
    pass


class EventHotelForm(EventActivityForm, library.HotelForm):
    pass


class EventMealForm(EventActivityForm, library.MealForm):
    pass


class EventGoodsForm(EventActivityForm, library.GoodsForm):
    pass


class EventPurchaseForm(EventActivityForm, library.PurchaseForm):
    pass


class EventDisposalForm(EventActivityForm, library.DisposalForm):
    pass


class EventOtherForm(EventActivityForm, other.OtherForm):
    introduction = gettext_lazy("Anything else for which you have a factor.")

    def values(self) -> dict[str, Any]:
        """Sets scope 3, since this is the only kind for which the engine assumes no scope."""
        return super().values() | {"scope": 3}


SECTIONS = (
    FormSection(
        pgettext_lazy("event", "Venue"),
        (EventElectricityForm, EventFuelForm, EventHeatForm, EventMachineryForm),
    ),
    FormSection(
        pgettext_lazy("event", "Travel"),
        (
            EventRoadForm,
            EventTransitForm,
            EventFlightForm,
            EventFreightForm,
            EventTaxiForm,
            EventHaulageForm,
        ),
    ),
    FormSection(gettext_lazy("Hotels and meals"), (EventHotelForm, EventMealForm)),
    FormSection(gettext_lazy("Purchases"), (EventGoodsForm, EventPurchaseForm), is_optional=True),
    FormSection(gettext_lazy("Waste"), (EventWasteForm, EventDisposalForm)),
    FormSection(gettext_lazy("Water"), (EventWaterForm,)),
    FormSection(gettext_lazy("Other"), (EventOtherForm,)),
)
BUILDING_KINDS = {
    form.kind for section in SECTIONS for form in section.forms if issubclass(form, BuildingForm)
}
