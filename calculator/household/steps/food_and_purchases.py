"""The optional steps. Their factors are the library's, so they are outside the guide's total."""

from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.engine import Activity
from calculator.engine.phrases import Amount, Message
from calculator.household.steps.base import StepForm
from calculator.text.wording import figure

MEALS = ("beef", "pork", "chicken", "white-fish", "oily-fish", "vegetarian", "vegan")
# A week has 14 lunches and dinners. Someone may skip a few, or eat three full meals a day.
MIN_LIKELY_MEALS, MAX_MEALS = 12, 21
GOODS = (
    (
        gettext_lazy("Clothes"),
        ("t-shirt", "shirt", "jeans", "sweatshirt", "dress", "coat", "leather-shoes", "trainers"),
    ),
    (
        gettext_lazy("Devices"),
        ("smartphone", "laptop", "tablet", "television", "fridge", "washing-machine"),
    ),
    (gettext_lazy("Furniture"), ("chair", "table", "sofa", "bed", "wardrobe")),
)


class FoodStep(StepForm):
    key = "food"
    title = gettext_lazy("Food")
    introduction = gettext_lazy(
        "Share out one person’s 14 lunches and dinners of a usual week. They count for everyone "
        "at home. Breakfasts, snacks and drinks are left out."
    )

    def build(self) -> None:
        for meal in MEALS:
            self.number(meal, self.wording.name("meal", meal), max_value=MAX_MEALS)

    def count(self) -> None:
        eaten = {meal: count for meal in MEALS if (count := self.cleaned_data[meal])}
        total = sum(eaten.values(), Decimal(0))
        mismatch = _("The meals add up to %(total)s, and one person’s week has 14.")
        if total > MAX_MEALS:
            self.add_error(next(iter(eaten)), mismatch % {"total": figure(total)})
            return
        if 0 < total < MIN_LIKELY_MEALS:
            advice = _("Add the rest, or your food is counted too low.")
            self.own_doubts.append(f"{mismatch % {'total': figure(total)}} {advice}")
        for meal, count in eaten.items():
            meals = Activity(kind="meal", type=meal, quantity=count * self.people, unit="meal")
            step = Message(
                "%(each)s × %(people)s (people) = %(all)s",
                each=Amount(count, "meal"),
                people=self.people,
                all=Amount(meals.quantity, "meal"),
            )
            self.add_yearly(meal, meals, "week", *([step] if self.people > 1 else []))


class PurchasesStep(StepForm):
    key = "purchases"
    title = gettext_lazy("Things bought")
    introduction = gettext_lazy(
        "How many did the whole household buy new in the year? Choose the nearest thing, and "
        "leave out what was second-hand."
    )
    none_label = gettext_lazy("We bought none of these")

    def build(self) -> None:
        for heading, things in GOODS:
            self.headings[things[0]] = str(heading)
            for thing in things:
                self.number(thing, self.wording.name("goods", thing), whole=True, max_value=1000)

    def count(self) -> None:
        for thing in self.fields:
            if count := self.cleaned_data[thing]:
                self.add(thing, Activity(kind="goods", type=thing, quantity=count, unit="piece"))
