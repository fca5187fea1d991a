from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.engine.electric import ELECTRIC
from calculator.engine.mileage import GUIDE_TABLES, NATIONAL_TABLE, has_national_row
from calculator.engine.offer import factor_keys, first_refusal, is_possible
from calculator.engine.result import ActivityError
from calculator.engine.summary import CalculatedActivity
from calculator.forms.base import ANOTHER, ActivityForm
from calculator.forms.placement import USUAL
from factors.definitions.ranges import SIZED_BY_ENGINE
from sheets.fields import NumberField

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

GRAMS_IN_KG = 1000
# Menu entries that stand for any blend. The form asks its percentage, and adds it to the letter.
ANY_BLEND = {
    "E": gettext_lazy("Another bioethanol blend"),
    "B": gettext_lazy("Another biodiesel blend"),
}


class RoadForm(ActivityForm):
    kind = "road"
    introduction = gettext_lazy(
        "Cars, vans, trucks, buses and motorcycles. Litres give the best result."
    )

    def type_choices(self) -> list[tuple[str, "StrOrPromise"]]:
        choices = dict(super().type_choices())
        # The pure fossil fuel is not sold, so it leaves the menu. Having its factor means that any
        # blend can be offered.
        blends = {
            letter: name for letter, name in ANY_BLEND.items() if choices.pop(f"{letter}0", None)
        }
        return list((choices | blends).items())

    def usual_units(self, units: list[str]) -> list[str]:
        rare = ("MWh", "m3", "t", "kg" if "l" in units else "")
        return [unit for unit in units if unit not in rare]

    def ask_about_activity(self) -> None:
        type_ = self.ask_type(_("What does it run on?"))
        if type_ in ANY_BLEND:
            field = NumberField(label=_("Biofuel in it, in per cent"), max_value=100, whole=True)
            type_ += str(int(self.ask("biofuel", field) or 0))
        units = self.unit_choices(type_ or "diesel")
        choices = {
            unit: str(name).capitalize() if "Wh" not in unit else unit
            for unit, name in units.items()
        }
        unit = self.ask_unit(_("What do you know?"), choices, radio=True)
        charging = _("Leave out charging that is on your electricity bills.")
        self.number("quantity", choices.get(unit, _("Quantity")), charging * (type_ == ELECTRIC))
        vehicle = self._ask_vehicle(type_, unit)
        if unit == "EUR":
            self._ask_price()
        elif unit == "km" and type_ == ELECTRIC:
            required = not self.is_answered("factor")
            self.number("battery", _("Battery, in kWh"), required=required, half=True)
            self.number("range", _("Range, in km"), required=required, half=True)
        elif unit == "km":
            self._ask_about_model(type_, vehicle)
        if type_ == ELECTRIC:
            self.ask_about_charging()
        self.require_if_needed("price", "size", "standard", "road")
        self.ask_whose(
            _("Whose is the vehicle?"),
            [
                (USUAL, _("Ours, or we manage it")),
                ("3:outsourced-transport", _("A contractor’s or a carrier’s")),
                ("3:business-travel", _("Someone’s own, a taxi or a hire, on a work trip")),
                ("3:commuting", _("Someone’s own, to get to work")),
            ],
        )
        self._ask_passengers(tucked_away=vehicle != "coach")

    def _ask_vehicle(self, type_: str, unit: str) -> str:
        described = (self.factors, self.year, self.kind, type_, unit)
        vehicles = factor_keys(self.factors, self.kind, "vehicle")
        own_factor = self.is_answered("factor") or self.is_answered("model_factor")
        possible = [key for key in vehicles if own_factor or is_possible(*described, key)]
        needed = first_refusal(*described) == (ActivityError, "vehicle") and not own_factor
        choices = self.wording.names.choices("vehicle", possible or vehicles)
        blank = None if needed else _("Not specified")
        return self.choose("vehicle", _("Kind of vehicle"), choices, blank=blank)

    def _ask_price(self) -> None:
        help_text = _(
            "An approximate price will do. Without one, the region’s average is used, which may "
            "be years old."
        )
        self.number("price", _("Price paid, in euros a litre"), help_text, required=False)
        if not self.is_answered("price"):
            # A line that named no region was calculated with the edition's.
            default = self.factors.region if self.editing else self.region
            self.option("region", _("Where was it bought?"), default=default)

    def _ask_about_model(self, type_: str, vehicle: str) -> None:
        field = NumberField(
            label=_("The model’s own g CO₂/km"),
            help_text=_(
                "Optional, and better than the tables. It is in the vehicle’s papers (V.7)."
            ),
            required=self.answers.get("type") == ANOTHER,
            max_value=10_000,
        )
        self.ask("model_factor", field)
        if self.is_answered("model_factor"):
            self.ask_factor_source(required=True)
        elif vehicle and self._wants_guide_tables(type_, vehicle):
            self._ask_about_class(vehicle)

    def _wants_guide_tables(self, type_: str, vehicle: str) -> bool:
        if not has_national_row(self.factors, self.year, type_, vehicle):
            return True
        help_text = _("The national register takes only the ministry’s.")
        label = _("Which table of factors?")
        table = self.option("km_table", label, default=NATIONAL_TABLE, help_text=help_text)
        return table == GUIDE_TABLES

    def _ask_about_class(self, vehicle: str) -> None:
        unknown = _("I don’t know")
        if vehicle in SIZED_BY_ENGINE:
            self.number("size", _("Engine size, in cm³"), _("If you know it."), required=False)
        elif vehicle == "van":
            self.number(
                "size",
                _("Empty weight plus 100 kg, in tonnes"),
                _("If you know it."),
                required=False,
            )
        elif vehicle != "moped":
            self.number(
                "size", _("Maximum laden weight, in tonnes"), _("If you know it."), required=False
            )
        if vehicle == "motorcycle":
            self.option("engine", _("Engine"), default="four-stroke")
        if vehicle.endswith("-truck") and not self.is_answered("size"):
            self.option("weight_class", _("Or its weight class"), blank=unknown)
        if not self.option("standard", _("Euro standard"), blank=unknown, half=True):
            self.number("registered", _("Or year registered"), required=False, half=True)
        self.option("road", _("Kind of road"), blank=_("A mix, or I don’t know"))

    def _ask_passengers(self, *, tucked_away: bool) -> None:
        help_text = _("Only to count some of the passengers, instead of the whole vehicle.")
        self.number("occupants", _("People on board"), help_text, required=False, more=tucked_away)
        if self.is_answered("occupants"):
            self.answers.setdefault("passengers", 1)
            self.number("passengers", _("How many of them are ours?"), more=tucked_away)

    def ask_own_factor(self, *, required: bool, help_text: "StrOrPromise" = "") -> None:
        # By distance, the model's g/km is the own factor.
        if "model_factor" not in self.fields:
            super().ask_own_factor(required=required, help_text=help_text)

    def question_for(self, field: str) -> str:
        by_model = field == "factor" and "model_factor" in self.fields
        return "model_factor" if by_model else super().question_for(field)

    def answers_for(self, entry: CalculatedActivity) -> dict[str, Any]:
        answers, activity = super().answers_for(entry), entry.activity
        if activity.unit == "km" and activity.type != ELECTRIC and activity.factor is not None:
            answers["model_factor"] = (answers.pop("factor") * GRAMS_IN_KG).normalize()
        if activity.road and not activity.km_table:
            answers["km_table"] = GUIDE_TABLES
        return answers

    def values(self) -> dict[str, Any]:
        grams: Decimal | None = self.cleaned_data.get("model_factor")
        if grams is not None:
            self.cleaned_data["factor"] = grams / GRAMS_IN_KG
        values = super().values()
        if values.get("km_table") == NATIONAL_TABLE:
            # Leave the default table out, so that the line has the same source as one from a file.
            del values["km_table"]
        if values["type"] in ANY_BLEND:
            values["type"] += str(int(self.cleaned_data["biofuel"]))
        return values
