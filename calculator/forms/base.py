import uuid
from collections.abc import Mapping
from dataclasses import fields, replace
from decimal import Decimal
from typing import TYPE_CHECKING, Any, ClassVar

from django import forms
from django.utils.translation import gettext as _

from calculator.activities.columns import COLUMNS, MAX_NOTE_LENGTH
from calculator.engine import Activity, ActivityError, ActivityResult, NoFactorError, calculate
from calculator.engine.kinds import KINDS
from calculator.engine.offer import factor_keys, units_for, why_needed
from calculator.engine.period_working import require_days_in
from calculator.engine.summary import CalculatedActivity
from calculator.engine.suppliers import supplier_list
from calculator.forms.fields import date_field, period_fields, site_field, text_field
from calculator.forms.placement import PlacementQuestions
from calculator.text import labels
from calculator.text.wording import Wording
from factors.definitions.factorset import FactorSet
from factors.text.wording import unit_name

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

ANOTHER = "other"
_WITH_METERS = ("electricity", "heat", "fuel", "water")
_ACTIVITY_FIELDS = {field.name for field in fields(Activity)}


class ActivityForm(PlacementQuestions):
    """Asks what people know about one activity, and calculates it as soon as it can."""

    introduction: ClassVar["StrOrPromise"]

    def __init__(
        self,
        answers: Mapping[str, Any] | None,
        *,
        factors: FactorSet,
        year: int,
        region: str,
        wording: Wording,
        editing: CalculatedActivity | None = None,
        prefilled: Mapping[str, Any] | None = None,
        suggested: Mapping[str, Any] | None = None,
        submitted: bool = False,
    ) -> None:
        self.factors, self.year, self.region, self.wording = factors, year, region, wording
        self.editing = editing
        self.activity: Activity | None = None
        self.result: ActivityResult | None = None
        # Why there is no result yet, when that is not something typed wrongly.
        self.hint = ""
        self.suggests_own_factor = False
        if answers is None:
            answers = {**(self.answers_for(editing) if editing else {}), **(prefilled or {})}
        if suggested:
            answers = {**suggested, **{name: answers[name] for name in answers}}
        super().__init__(answers, submitted=submitted)
        if self.is_complete:
            self._calculate()

    def ask_about_activity(self) -> None:
        raise NotImplementedError

    def build(self) -> None:
        self.answers.setdefault("token", uuid.uuid4())
        self.ask("token", forms.UUIDField(widget=forms.HiddenInput, required=False))
        self.ask(
            "version",
            forms.IntegerField(
                widget=forms.HiddenInput, required=False, min_value=1, max_value=10**9
            ),
        )
        self.ask_about_activity()
        if "factor" not in self.fields:
            self.ask_own_factor(required=self.answers.get("type") == ANOTHER)
        self.ask_ghg_category()
        self.ask("site", site_field(_("Optional: where it happened.")))
        self._ask_more()

    def _ask_more(self) -> None:
        if "share" not in self.fields:
            help_text = _("For a shared building or part of a load. Empty means all of it.")
            self.number("share", _("Our share, in per cent"), help_text, required=False, more=True)
        if "trading" in KINDS[self.kind].fields:
            label = _("This is covered by emissions trading (EU ETS)")
            self.ask("trading", forms.BooleanField(label=label, required=False), more=True)
        self.ask("date", date_field(), more=True)
        self.ask_period()
        note = text_field(
            _("Note"), max_length=MAX_NOTE_LENGTH, help_text=_("Such as an invoice number.")
        )
        self.ask("note", note, more=True)

    def ask_period(self) -> None:
        for name, field in period_fields().items():
            self.ask(name, field, more=True, half=True)
        if self.kind in _WITH_METERS or (self.editing and self.editing.activity.supply_point):
            help_text = _("The CUPS or the meter’s number, to tell apart the bills of one site.")
            field = text_field(COLUMNS["supply_point"].label, help_text=help_text)
            self.ask("supply_point", field, more=True)

    def number(
        self,
        name: str,
        label: "StrOrPromise",
        help_text: "StrOrPromise" = "",
        *,
        required: bool = True,
        **layout: bool,
    ) -> Decimal | None:
        field = COLUMNS[name].number_field(label=label, help_text=help_text, required=required)
        if name == "quantity" and (unit := self.answers.get("unit")) in KINDS[self.kind].units:
            field.unit = unit_name(str(unit))
        if name == "quantity" and self.editing and self.editing.activity.quantity < 0:
            field.min_value = -Decimal(COLUMNS[name].limits["max_value"])
            field.help_text = _("This line is a correction. A negative quantity is subtracted.")
            # A phone's decimal keypad has no minus sign.
            field.widget.attrs["inputmode"] = "text"
        answer: Decimal | None = self.ask(name, field, **layout)
        return answer

    def option(self, name: str, label: "StrOrPromise", **options: Any) -> str:
        """Asks a question whose choices are those of the activity's column."""
        column = COLUMNS[name]
        named = self.wording.names.choices(column.vocabulary, column.keys or None)
        return self.choose(name, label, column.choices.items() or named, **options)

    def type_choices(self) -> list[tuple[str, "StrOrPromise"]]:
        """The types that the edition can calculate."""
        known = {*self.wording.names.keys(self.kind), *factor_keys(self.factors, self.kind, "type")}
        possible = [key for key in known if units_for(self.factors, self.year, self.kind, key)]
        return list(self.wording.names.choices(self.kind, possible))

    def ask_type(self, label: "StrOrPromise", **options: Any) -> str:
        choices = dict(self.type_choices())
        if self.editing and (kept := self.editing.activity.type):
            choices.setdefault(kept, self.wording.name(self.kind, kept))
        choices[ANOTHER] = labels.SPECIAL_TYPES[ANOTHER]
        type_ = self.choose("type", label, choices.items(), **options)
        # When the type changes, reset the unit, unless a quantity has already been typed in it.
        if self.answers.get("shown_type", type_) != type_ and not self.is_answered("quantity"):
            self.answers.pop("unit", None)
        self.answers["shown_type"] = type_
        self.ask("shown_type", forms.CharField(widget=forms.HiddenInput, required=False))
        return type_

    def usual_units(self, units: list[str]) -> list[str]:
        """Which of the units that can be calculated to show in the menu.

        Subclasses drop rare ones.
        """
        return units

    def unit_choices(self, type_: str | None) -> dict[str, "StrOrPromise"]:
        """`type_` is None for a kind that has no types."""
        every = list(KINDS[self.kind].units)
        units = self.usual_units(
            units_for(self.factors, self.year, self.kind, type_ or "") or every
        )
        given = self.answers.get("unit")
        kept = self.editing and self.editing.activity.unit == given
        if self.is_answered("factor") or type_ in ("", ANOTHER):
            units = every
        elif kept and given in every and given not in units:
            units.append(str(given))
        return {unit: labels.UNIT_WORDS.get(unit) or unit_name(unit, plural=True) for unit in units}

    def ask_unit(
        self, label: "StrOrPromise", choices: Mapping[str, "StrOrPromise"], **options: Any
    ) -> str:
        if self.answers.get("unit") not in choices and not self.is_answered("quantity"):
            self.answers.pop("unit", None)
        waiting = (
            "type" in self.fields and not self.is_answered("type") and not options.get("radio")
        )
        default = "" if waiting else next(iter(choices))
        unit = self.choose("unit", label, choices.items(), default=default, **options)
        misfit = _("The unit that was chosen does not fit this. Choose one from the list.")
        self.fields["unit"].error_messages["invalid_choice"] = misfit
        return unit

    def ask_amount(
        self, label: "StrOrPromise", type_: str | None, help_text: "StrOrPromise" = ""
    ) -> str:
        """The quantity, with its unit beside it. Returns the unit."""
        self.number("quantity", label, help_text, half=True)
        return self.ask_unit(_("Unit"), self.unit_choices(type_), half=True)

    def ask_own_factor(self, *, required: bool, help_text: "StrOrPromise" = "") -> None:
        unit = unit_name(str(self.answers.get("unit") or _("unit")))
        label = (
            _("Factor, in kg CO₂e per %(unit)s")
            if required
            else _("Own factor, in kg CO₂e per %(unit)s")
        )
        if not required:
            help_text = _("Only if you have a better one. It replaces the edition’s.")
        self.number(
            "factor", label % {"unit": unit}, help_text, required=required, more=not required
        )
        self.ask_factor_source(required=required or self.is_answered("factor"), more=not required)

    def ask_factor_source(self, *, required: bool, more: bool = False) -> None:
        help_text = _("The report cites it: a bill, a certificate or a data sheet.")
        field = text_field(_("Where is the factor from?"), required=required, help_text=help_text)
        self.ask("factor_source", field, more=more)

    def ask_supplier(self, *, required: bool = False) -> None:
        suppliers = supplier_list(self.factors, self.year)
        help_text = _("Type part of the name, and pick it. One that is not listed takes the mix.")
        label = _("Supplier") if required else _("Supplier, if you know it")
        typed = self.ask("supplier", text_field(label, help_text=help_text))
        if typed and not self.is_answered("factor") and typed not in suppliers.labels:
            self.suggestions["supplier"] = [(name, name) for name in suppliers.suggest(typed)]

    def ask_about_charging(self) -> None:
        """For an electric vehicle or machine."""
        label, blank = _("Does the charging have a guarantee of origin?"), _("No, or I don’t know")
        guarantee = self.option("charging", label, blank=blank)
        has_list = supplier_list(self.factors, self.year).labels
        if not guarantee and (has_list or self.is_answered("supplier")):
            self.ask_supplier()

    def require_if_needed(self, *names: str) -> None:
        """Makes these optional questions required when the engine cannot do without them."""
        given = {
            name: value
            for name, value in self.so_far.items()
            if name in _ACTIVITY_FIELDS and value is not None
        }
        if "type" not in given or "unit" not in given or self.is_answered("factor"):
            return
        known = Activity(kind=self.kind, **given | {"quantity": Decimal(1)})
        known = replace(known, region=known.region or self.region)
        for name in filter(self.fields.__contains__, names):
            if reason := why_needed(name, known, self.factors, self.year):
                self._require(name, self.wording.say(reason))

    def _require(self, name: str, reason: str) -> None:
        field = self.fields[name]
        field.required, field.help_text = True, reason
        field.error_messages["required"] = reason
        if isinstance(field, forms.ChoiceField):
            choices: Any = field.choices
            field.choices = [("", _("Choose…")), *choices[1:]]

    def answers_for(self, entry: CalculatedActivity) -> dict[str, Any]:
        """The answers that describe a stored line."""
        answers = {name: getattr(entry.activity, name) for name in _ACTIVITY_FIELDS}
        given = {
            name: value
            for name, value in answers.items()
            if value is not None and value is not False
        }
        if not entry.activity.type:
            given["type"] = (
                ANOTHER if entry.activity.factor is not None else KINDS[self.kind].default_type
            )
        return given | {"whose": self.placement(entry)}

    def values(self) -> dict[str, Any]:
        """The fields of the activity that the answers describe."""
        values = {
            name: value for name, value in self.cleaned_data.items() if name in _ACTIVITY_FIELDS
        }
        for name in ("registered", "passengers"):
            if values.get(name) is not None:
                values[name] = int(values[name])
        if values.get("factor") is None:
            values["factor_source"] = ""
        values["surveyed"] = bool(self.editing and self.editing.activity.surveyed)
        return values | self.placed()

    def question_for(self, field: str) -> str:
        """The question on which to show the engine's error about this field."""
        return "whose" if field in ("scope", "category") else field

    def described(self) -> Activity:
        return Activity(kind=self.kind, **self.values())

    def _calculate(self) -> None:
        self.activity = self.described()
        try:
            self.result = calculate(self.activity, self.factors, self.year)
            require_days_in(self.year, self.activity)
        except ActivityError as refusal:
            self.refuse(refusal)

    def refuse(self, refusal: ActivityError) -> None:
        self.result = None
        self.suggests_own_factor = isinstance(refusal, NoFactorError) or refusal.field == "factor"
        message = self.wording.say(refusal.message)
        if isinstance(refusal, NoFactorError):
            message += " " + _("You can give a factor of your own under “More options”.")
        name = self.question_for(refusal.field)
        if self.submitted or (self.is_answered(name) and not self.suggestions.get(name)):
            self.add_error(name if name in self.fields else None, message)
        else:
            self.hint = message

    @property
    def shows_more(self) -> bool:
        return self.suggests_own_factor or super().shows_more
