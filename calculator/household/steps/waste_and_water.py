from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.engine import Activity
from calculator.engine.phrases import Amount, Message
from calculator.engine.reductions.waste import FRACTIONS
from calculator.household.averages import averages
from calculator.household.steps.base import AVERAGE, USE_AVERAGE, StepForm

LITRES_IN_M3 = 1000


class WasteStep(StepForm):
    key = "waste"
    title = gettext_lazy("Waste")
    introduction = gettext_lazy(
        "What you throw away in a usual week. Leave empty what you do not sort."
    )

    def build(self) -> None:
        ways = [("bags", _("Full bags a week")), ("kg", _("Kilograms a week"))]
        ways.append((AVERAGE, str(USE_AVERAGE)))
        unit = self.choose("unit", _("What do you know?"), ways, default="bags", radio=True)
        if unit == AVERAGE:
            return
        if unit == "bags":
            where = _("It is on the roll of bags.")
            self.number("bag", _("Litres in a bag"), where, default=30, positive=True)
            self.number("organic_bag", _("Litres in an organic bag"), default=10, positive=True)
        self.headings["unsorted"] = dict(ways).get(unit, "")
        self.number("unsorted", _("Unsorted waste"))
        for fraction in FRACTIONS:
            self.number(fraction, self.wording.name("waste", fraction))

    def count(self) -> None:
        if self.cleaned_data["unit"] == AVERAGE:
            self._count_average()
        else:
            self._count_week()

    def _count_average(self) -> None:
        for fraction in averages()["waste"].values:
            waste = Activity(kind="waste", type=fraction, quantity=Decimal(0), unit="kg")
            self.add_average("unit", "waste", str(self.title), waste, fraction)

    def _count_week(self) -> None:
        data = self.cleaned_data
        sorts = any(data[fraction] for fraction in FRACTIONS)
        if data["unsorted"] is None:
            self.gaps.append(_("Unsorted waste"))
        for name in (name for name in ("unsorted", *FRACTIONS) if data[name] is not None):
            type_ = name if name in FRACTIONS else "residual" if sorts else "mixed"
            quantity, unit, steps = data[name], "kg", []
            if data["unit"] == "bags":
                litres = data["organic_bag" if name == "organic" else "bag"]
                quantity, unit = data[name] * litres / LITRES_IN_M3, "m3"
                volume = Message(
                    "%(bags)s (bags) × %(size)s = %(volume)s",
                    bags=data[name],
                    size=Amount(litres, "l"),
                    volume=Amount(quantity, unit),
                )
                steps.append(volume)
            waste = Activity(kind="waste", type=type_, quantity=quantity, unit=unit)
            self.add_yearly(name, waste, "week", *steps)


class WaterStep(StepForm):
    key = "water"
    title = gettext_lazy("Water")
    introduction = gettext_lazy("Mains water, from its supply to the treatment of the waste water.")

    def build(self) -> None:
        self.number(
            "water", "m³", _("On the bill: “Consumo” or “Consum”. 1 m³ is 1,000 litres."), unit="m³"
        )
        self.period("period", ("two-months", "month", "quarter", "year"))
        self.offer_average("water")

    def count(self) -> None:
        if self.cleaned_data.get("water_average"):
            water = Activity(kind="water", quantity=Decimal(0), unit="m3")
            self.add_average("water", "water", str(self.title), water)
        elif (m3 := self.cleaned_data["water"]) is not None:
            used = Activity(kind="water", quantity=m3, unit="m3")
            self.add_yearly("water", used, self.cleaned_data["period"])
