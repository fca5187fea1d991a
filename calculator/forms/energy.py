from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.engine.kinds.electricity import supplier_labels
from calculator.engine.summary import Entry
from calculator.forms.base import ANOTHER, USUAL, ActivityForm, text_field
from factors.factorset import AIR_POLLUTANTS
from sheets.text import closest, fold

MOST_SUGGESTIONS = 6


class ElectricityForm(ActivityForm):
    kind = "electricity"
    introduction = gettext_lazy("Add up the kWh on the year’s bills, or enter them one by one.")

    def ask_about_activity(self) -> None:
        help_text = _("Choose the grid unless your contract or a certificate says otherwise.")
        type_ = self.ask_type(_("Where does it come from?"), default="grid", help_text=help_text)
        self.ask_amount(_("Electricity"), type_)
        if type_ == "supplier":
            self._ask_supplier()
        elif type_ == "off-grid":
            self.ask_own_factor(required=True, help_text=_("The plant’s owner can tell you."))

    def _ask_supplier(self) -> None:
        suppliers = supplier_labels(self.factors, self.year)
        if not suppliers:
            self.ask("supplier", text_field(_("Supplier"), help_text=_("Optional.")))
            self.ask_own_factor(
                required=True, help_text=_("Bills print it in the electricity label.")
            )
            return
        field = text_field(_("Supplier"), help_text=_("Type part of the name, and pick it."))
        typed = fold(self.ask("supplier", field) or "")
        if typed and not self.is_answered("factor") and typed not in map(fold, suppliers):
            names = [name for name in suppliers if typed in fold(name)] or closest(typed, suppliers)
            self.suggestions["supplier"] = [(name, name) for name in names[:MOST_SUGGESTIONS]]

    def answers_for(self, entry: Entry) -> dict[str, Any]:
        return super().answers_for(entry) | (
            {"type": "supplier"} if entry.activity.supplier else {}
        )


class FuelForm(ActivityForm):
    kind = "fuel"
    introduction = gettext_lazy(
        "What you burn in boilers, kitchens, generators and other fixed plant."
    )

    def usual_units(self, units: list[str]) -> list[str]:
        # A liquid left in m³ by mistake would count a thousand times over.
        return [unit for unit in units if unit != "Wh" and not (unit == "m3" and "l" in units)]

    def ask_about_activity(self) -> None:
        type_ = self.ask_type(_("Which fuel?"))
        self.ask_amount(_("Quantity"), type_)
        if type_ == "biomass":
            self.option("material", _("Which material?"), blank=_("Not specified"))
        if type_ in ("biomass", ANOTHER) or self.is_answered("fossil_share"):
            self._ask_fossil_share()
        if self.factors.rows(self.kind, type_, *AIR_POLLUTANTS):
            help_text = _("This changes only the air pollutants.")
            self.option("appliance", _("What burns it?"), default="boiler", help_text=help_text)
        self.ask_whose(
            _("Whose is the installation?"),
            [(USUAL, _("Ours, or we run it")), ("3:other", _("Someone else’s"))],
        )

    def _ask_fossil_share(self) -> None:
        help_text = _("Only for a mixture, such as varnished wood or tyres. Peat is not biomass.")
        self.number("fossil_share", _("Fossil part, in per cent"), help_text, required=False)
        if self.is_answered("fossil_share"):
            self.ask_own_factor(required=True, help_text=_("The factor of the fossil part alone."))


class HeatForm(ActivityForm):
    kind = "heat"
    introduction = gettext_lazy(
        "Heat, steam or cooling bought from a district network or a neighbour."
    )

    def ask_about_activity(self) -> None:
        self.ask_amount(_("Energy bought"), None)
        self.ask_own_factor(required=True, help_text=_("The seller states it."))
