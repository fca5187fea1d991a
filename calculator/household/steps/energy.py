from dataclasses import replace

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.engine import Activity
from calculator.household.steps.base import StepForm

BILLS = ("month", "two-months", "year")
# Bought a few times a year, so they are asked for by the year.
DELIVERED = {
    "heating-oil": ("l", gettext_lazy("Heating oil, in litres a year")),
    "propane": ("kg", gettext_lazy("Propane, in kg a year")),
    "wood-pellets": ("kg", gettext_lazy("Wood pellets, in kg a year")),
}


class EnergyStep(StepForm):
    key = "energy"
    title = gettext_lazy("Energy at home")
    introduction = gettext_lazy(
        "Fill in what you use. A whole year is best, as winter and summer bills differ."
    )

    def build(self) -> None:
        self.headings = {
            "electricity": _("Electricity"),
            "gas": _("Natural gas"),
            "butane": _("Butane"),
        }
        where = _("On the bill: “Consumo” or “Consum”. Add up P1, P2 and P3.")
        self.number("electricity", "kWh", where, unit="kWh")
        self.period("electricity_period", BILLS)
        label = _("The contract is 100 % renewable, with a guarantee of origin")
        self.ask("renewable", forms.BooleanField(label=label, required=False))
        self.number(
            "gas", "kWh", _("On the bill: the kWh beside the m³ from the meter."), unit="kWh"
        )
        self.period("gas_period", ("two-months", "month", "year"))
        self.number("butane", _("Bottles"), _("The usual one, of 12.5 kg."))
        self.period("butane_period", ("year", "month", "two-months"))
        for type_, (_unit, delivered) in DELIVERED.items():
            self.number(type_, delivered, half=False, more=True)
        self.number(
            "factor",
            _("Your electricity supplier’s kg CO₂ per kWh"),
            _("On the bill, under the origin and environmental impact of the electricity."),
            half=False,
            more=True,
            max_value=2,
            max_places=6,
        )

    def count(self) -> None:
        data = self.cleaned_data
        if data["electricity"] is None:
            self.gaps.append(_("Electricity"))
        else:
            self.add_yearly("electricity", self._electricity(), data["electricity_period"])
        for name, type_, unit in (("gas", "natural-gas", "kWh"), ("butane", "butane", "bottle")):
            if data[name] is not None:
                fuel = Activity(kind="fuel", type=type_, quantity=data[name], unit=unit)
                self.add_yearly(name, fuel, data[f"{name}_period"])
        for type_, (unit, _label) in DELIVERED.items():
            if data[type_] is not None:
                self.add(type_, Activity(kind="fuel", type=type_, quantity=data[type_], unit=unit))

    def _electricity(self) -> Activity:
        data = self.cleaned_data
        used = Activity(kind="electricity", type="grid", quantity=data["electricity"], unit="kWh")
        if data["renewable"]:
            return replace(used, type="renewable-gdo")
        if data["factor"] is None:
            return used
        source = _("The electricity bill")
        return replace(used, type="supplier", factor=data["factor"], factor_source=source)
