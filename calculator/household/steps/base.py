"""What the steps share: asking for an amount and its period, and making a year's line of it."""

import calendar
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from calculator.engine import Activity, ActivityError, calculate
from calculator.engine.phrases import Amount, Message
from calculator.engine.result import WorkingStep
from calculator.engine.summary import CalculatedActivity
from calculator.forms.questions import FormQuestion, QuestionForm
from calculator.household.averages import Average, averages
from calculator.household.limits import is_implausible
from calculator.household.working import for_household
from calculator.models import Household
from calculator.text.wording import Wording, amount
from sheets.fields import NumberField

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

# Each period, with how many times it fits in a year.
PERIODS = {
    "week": (52, _("A week")),
    "month": (12, _("A month")),
    "two-months": (6, _("Every 2 months")),
    "quarter": (4, _("Every 3 months")),
    "year": (1, _("A year")),
}
MAX_ROWS = 8
MAX_STORED_LENGTH = 200
NONE = "none"
AVERAGE = "average"
USE_AVERAGE = _("I don’t know: use the Spanish average")

Stored = Mapping[str, Mapping[str, str]]


class GroupedQuestion(FormQuestion):
    form: "StepForm"

    @property
    def full_label(self) -> str:
        """The label with its group's heading, for the error summary, which shows no headings."""
        return " · ".join(filter(None, (self.form.heading_over(self.name), str(self.label))))


class StepForm(QuestionForm):
    bound_field_class = GroupedQuestion
    key: ClassVar[str]
    title: ClassVar["StrOrPromise"]
    introduction: ClassVar["StrOrPromise"]
    # The button for a household that has none of this, which is not the same as skipping it.
    none_label: ClassVar["StrOrPromise"] = ""

    def __init__(
        self,
        answers: Mapping[str, Any],
        household: Household,
        wording: Wording,
        *,
        is_accepted: bool = False,
        **options: bool,
    ) -> None:
        # Answers that were accepted earlier keep their figures, even if they would now be refused.
        self.is_accepted = is_accepted
        self.factors, self.year, self.region = household.factors, household.year, household.region
        self.people, self.wording = household.people, wording
        self.entries: list[CalculatedActivity] = []
        # Things that nearly every household uses, and that this one left empty.
        self.gaps: list[str] = []
        # The averages that stand in for the household's figures, by what each is of.
        self.estimates: dict[str, Average] = {}
        self.own_doubts: list[str] = []
        self.headings: dict[str, str] = {}
        # Whether a further row could be asked for.
        self.can_grow = False
        super().__init__(answers, **options)
        if self.is_complete:
            self.count()

    @classmethod
    def from_stored(
        cls, stored: Stored, household: Household, wording: Wording, **options: bool
    ) -> "StepForm":
        numbers = {name: Decimal(text) for name, text in stored.get("numbers", {}).items()}
        return cls({**stored.get("texts", {}), **numbers}, household, wording, **options)

    def as_stored(self) -> Stored:
        """The answers to store.

        Numbers are stored parsed, since 1.200 differs between languages.
        """
        numbers, texts = {}, {}
        for name in filter(self.is_answered, self.fields):
            if isinstance(field := self.fields[name], NumberField):
                with suppress(forms.ValidationError):
                    numbers[name] = f"{field.to_python(self.answers[name]):f}"
            if name not in numbers:
                text = str(self.answers[name])[:MAX_STORED_LENGTH]
                texts[name] = "".join(filter(str.isprintable, text))
        return {"numbers": numbers, "texts": texts}

    def count(self) -> None:
        """Calls `add` for each line that the answers make."""
        raise NotImplementedError

    @property
    def kg(self) -> Decimal:
        return sum((entry.result.kg for entry in self.entries), Decimal(0))

    @property
    def doubts(self) -> list[str]:
        text = _(
            "%(what)s: %(amount)s a year is a lot for this household. Check the unit and how often."
        )
        return self.own_doubts + [
            text % {"what": self.wording.title(each), "amount": amount(each.quantity, each.unit)}
            for each in (entry.activity for entry in self.entries)
            if is_implausible(each, self.people)
        ]

    @property
    def groups(self) -> list[tuple[str, list[forms.BoundField]]]:
        groups: list[tuple[str, list[forms.BoundField]]] = []
        for field in self.main_questions:
            if field.name in self.headings or not groups:
                groups.append((self.headings.get(field.name, ""), []))
            groups[-1][1].append(field)
        return groups

    def heading_over(self, name: str) -> str:
        return next((text for text, fields in self.groups if name in (f.name for f in fields)), "")

    def rows(self, first_question: str, heading: str) -> Iterator[int]:
        """The row numbers up to the last one begun, and one more if the user asked for it."""
        numbers = range(1, MAX_ROWS + 1)
        begun = max((n for n in numbers if self.is_answered(f"{first_question}_{n}")), default=0)
        opened = sum(f"{first_question}_{n}" in self.answers for n in numbers)
        wanted = begun + 1 if "another" in self.answers else max(begun, opened, 1)
        shown = min(wanted, MAX_ROWS)
        self.can_grow = begun == shown < MAX_ROWS
        for number in range(1, shown + 1):
            self.headings[f"{first_question}_{number}"] = heading % {"number": number}
            yield number
        if "another" in self.answers:
            self.fields[f"{first_question}_{shown}"].widget.attrs["autofocus"] = True

    def number(
        self,
        name: str,
        label: "StrOrPromise",
        help_text: "StrOrPromise" = "",
        *,
        default: int | None = None,
        required: bool = False,
        half: bool = True,
        more: bool = False,
        **limits: Any,
    ) -> Decimal | None:
        if default is not None:
            self.answers.setdefault(name, Decimal(default))
        field = NumberField(
            label=label,
            help_text=help_text,
            required=required or default is not None,
            **{"max_value": 1_000_000, "max_places": 3, **limits},
        )
        answer: Decimal | None = self.ask(name, field, half=half, more=more)
        return answer

    def period(self, name: str, keys: Sequence[str], **layout: Any) -> str:
        choices = [(key, PERIODS[key][1]) for key in keys]
        return self.choose(name, _("How often"), choices, default=keys[0], half=True, **layout)

    def offer_average(self, name: str) -> None:
        """Offers "I don't know" while the question `name` is empty, so a typed figure wins."""
        if not self.is_answered(name):
            self.ask(f"{name}_{AVERAGE}", forms.BooleanField(label=USE_AVERAGE, required=False))

    def ask_travellers(self, row: int) -> None:
        name = f"people_{row}"
        if self.people > 1 or self.is_answered(name):
            at_home = _("Of the %(people)s at home.") % {"people": self.people}
            self.number(
                name,
                _("People"),
                at_home if self.people > 1 else "",
                default=1,
                whole=True,
                positive=True,
                max_value=400,
            )

    def passengers(self, row: int) -> int | None:
        """The row's travellers, or None for one. They cannot be more than the members."""
        travellers = int(self.cleaned_data.get(f"people_{row}", 1))
        if travellers > self.people:
            text = _(
                "There are more travellers (%(travellers)s) than people at home (%(people)s). "
                "Count only those who live with you."
            ) % {"travellers": travellers, "people": self.people}
            if self.is_accepted:
                self.own_doubts.append(text)
            else:
                self.add_error(f"people_{row}", text)
        return None if travellers == 1 else travellers

    @property
    def year_days(self) -> int:
        return 365 + calendar.isleap(self.year)

    def add_average(self, name: str, key: str, what: str, like: Activity, part: str = "") -> None:
        """Adds a year of the activity `like`, with an average in place of its quantity."""
        average = self.estimates[what] = averages()[key]
        each = Amount(average.values[part], average.unit)
        people = self.people if average.per.startswith("person") else 1
        days = self.year_days if average.per == "person-day" else 1
        yearly = Amount(each.value * people * days, each.unit)
        steps = [
            Message(
                "Estimate, from the Spanish average: %(amount)s. %(source)s.",
                amount=each,
                source=average.source,
            )
        ]
        if days > 1:
            steps.append(
                Message(
                    "%(each)s × %(people)s (people) × %(days)s (days) = %(all)s",
                    each=each,
                    people=people,
                    days=days,
                    all=yearly,
                )
            )
        elif people > 1:
            steps.append(
                Message(
                    "%(each)s × %(people)s (people) = %(all)s", each=each, people=people, all=yearly
                )
            )
        self.add(name, replace(like, quantity=yearly.value, unit=yearly.unit), *steps)

    def add_yearly(self, name: str, activity: Activity, period: str, *before: Message) -> None:
        """Adds a year of the activity, whose quantity is that of one period."""
        times = PERIODS[period][0]
        yearly = replace(activity, quantity=activity.quantity * times)
        step = Message(
            "%(each)s × %(times)s (times a year) = %(yearly)s",
            each=Amount(activity.quantity, activity.unit),
            times=times,
            yearly=Amount(yearly.quantity, activity.unit),
        )
        self.add(name, yearly, *before, *([step] if times > 1 else []))

    def add(self, name: str, activity: Activity, *before: Message) -> None:
        """Calculates and adds the activity, or shows its error on the question `name`.

        `before` has the steps that led from the answers to its quantity.
        """
        try:
            result = for_household(calculate(activity, self.factors, self.year))
        except ActivityError as refusal:
            self.add_error(name, self.wording.say(refusal.message))
        else:
            working = (*(WorkingStep((message,)) for message in before), *result.working)
            self.entries.append(CalculatedActivity(activity, replace(result, working=working)))
