from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from calculator.activities.columns import COLUMNS, MAX_TEXT_LENGTH
from calculator.engine.categories import SCOPES
from calculator.engine.kinds import KINDS
from calculator.files.hints import words
from calculator.files.matching import ROLES, SOURCE, Answer, Matching
from calculator.files.profile import FileProfile
from calculator.files.questions import ValueQuestion, options
from calculator.forms.carriers import MACHINES
from calculator.text import labels
from calculator.text.wording import Wording
from inventories.imports.forms.trials import AnswerTrials
from inventories.models import Inventory
from sheets.dates import YEARS
from sheets.fields import NumberField

LEAVE_OUT = "leave-out"
AS_WRITTEN = "as-written"
NO_VALUE = "no-value"


class ValuesForm(forms.Form):
    """A menu for each question, a second one for a source's unit, and the fixed values."""

    def __init__(
        self, data: QueryDict | None, profile: FileProfile, matching: Matching, inventory: Inventory
    ) -> None:
        super().__init__(data)
        self.matching, self.wording = matching, Wording()
        self.trials = AnswerTrials(inventory.factors, inventory.year, self.wording)
        self.questions = profile.questions
        for question in self.questions:
            self._ask(question)
        self.fixed = dict(self._fixed_fields(lacks_year=profile.lacks_year))
        for role, field in self.fixed.items():
            field.label, field.required = ROLES[role], False
            value = matching.fixed.get(role)
            field.initial = Decimal(value) if value and isinstance(field, NumberField) else value
            self.fields[role] = field
        self.asks_vehicle = self._lacks_vehicle("road")
        if self.asks_vehicle:
            self.fields["vehicle"].label = _("Which kind of vehicle used the road fuel?")
            self.fields["vehicle"].help_text = _(
                "The factors depend on it. For a mixed fleet, choose the commonest, or give the "
                "file a column with each row’s kind of vehicle."
            )
        self.asks_machine = self._lacks_vehicle("machinery")
        if self.asks_machine:
            self.fields["machine"] = self._machine_field()

    @property
    def rows(self) -> list[dict[str, Any]]:
        return [
            {
                "question": each,
                "field": self[f"what_{each.key}"],
                "unit": self[f"unit_{each.key}"] if each.role == SOURCE else None,
                "outcomes": [
                    self.trials.outcome(meant, each.quantity) for meant in each.alternatives
                ],
                "is_suggested": not each.is_known
                and each.key not in self.matching.answers
                and each.role != "filter"
                and self.fields[f"what_{each.key}"].initial not in ("", LEAVE_OUT),
            }
            for each in self.questions
        ]

    @property
    def fixed_fields(self) -> list[forms.BoundField]:
        return [self[role] for role in self.fixed if role != "vehicle" or not self.asks_vehicle]

    @property
    def has_fixed(self) -> bool:
        return any(
            field.value() or field.errors or field.name == "year" for field in self.fixed_fields
        )

    def clean(self) -> None:
        counted = 0
        for question in (each for each in self.questions if each.role == SOURCE):
            what, name = self.cleaned_data.get(f"what_{question.key}", ""), f"unit_{question.key}"
            counted += what != LEAVE_OUT
            units = KINDS[what.partition(":")[0]].units if ":" in what else ()
            if units and name in self.cleaned_data and self.cleaned_data[name] not in units:
                names = ", ".join(self.wording.name("unit", unit) for unit in units)
                self.add_error(name, _("Choose one of these units: %(units)s.") % {"units": names})
        has_factor = self.cleaned_data.get("factor") is not None
        for name, is_asked in (("vehicle", self.asks_vehicle), ("machine", self.asks_machine)):
            if is_asked and not has_factor and not self.cleaned_data.get(name):
                self.add_error(name, _("This is needed."))
        if counted > 1 and has_factor:
            message = _(
                "One factor cannot serve several activities. Leave the others out, and import "
                "them apart."
            )
            self.add_error("factor", message)

    def matched(self) -> Matching:
        answers = self.matching.answers | {each.key: self._answer(each) for each in self.questions}
        given = {role: self.cleaned_data[role] for role in self.fixed}
        fixed = {
            role: f"{value:f}" if isinstance(value, Decimal) else value
            for role, value in given.items()
            if value not in (None, "")
        }
        return replace(self.matching, answers=answers, fixed=fixed)

    def _ask(self, question: ValueQuestion) -> None:
        first = [("", _("Choose…")), (LEAVE_OUT, _("Leave these rows out"))]
        answer = self.matching.answers.get(question.key, _first_answer(question))
        choices: list[Any]
        if question.role == SOURCE:
            as_written = [(AS_WRITTEN, self._as_read(question))] if question.is_known else []
            choices = [*first, *as_written, *self._sources(answer or {})]
            what = answer and "activity" in answer and f"{answer['activity']}:{answer['type']}"
        elif question.role == "filter":
            choices, what = [*first, (AS_WRITTEN, _("Import these rows"))], ""
        else:
            named = options(question.role, self.wording.names).items()
            choices = [*first, (NO_VALUE, _("Import them without this value")), *named]
            what = answer and question.role in answer and (answer[question.role] or NO_VALUE)
        is_open = question.doubt and question.key not in self.matching.answers
        unchanged = (
            answer == {} and not is_open and (question.is_known or question.role == "filter")
        )
        self.fields[f"what_{question.key}"] = forms.ChoiceField(
            label=question.label,
            choices=choices,
            initial=LEAVE_OUT if answer is None else what or (AS_WRITTEN if unchanged else ""),
            error_messages={"required": _("Say what these rows are, or leave them out.")},
        )
        if question.role == SOURCE:
            units = dict.fromkeys(unit for kind in KINDS.values() for unit in kind.units)
            self.fields[f"unit_{question.key}"] = forms.ChoiceField(
                label=_("Unit of “%(value)s”") % {"value": question.label},
                choices=[("", "–"), *((unit, self.wording.name("unit", unit)) for unit in units)],
                required=False,
                initial=(answer or question.suggestion).get("unit", ""),
            )

    def _as_read(self, question: ValueQuestion) -> str:
        kind, type_ = question.suggestion.get("activity"), question.suggestion.get("type")
        said = _("As the file says")
        if kind is None:
            return said
        meaning = self.wording.name(kind, type_) if type_ else self.wording.name("activity", kind)
        return f"{said}: {meaning}"

    def _sources(self, answer: dict[str, str]) -> Iterator[tuple[str, list[tuple[str, str]]]]:
        for kind in KINDS:
            title, types = self.wording.name("activity", kind), self.wording.names.keys(kind)
            if answer.get("activity") == kind and answer["type"] not in types:
                types = [answer["type"], *types]
            named = {
                key: f"{title}: {self.wording.name(kind, key)}" if key else title
                for key in types or [""]
            }
            yield title, [(f"{kind}:{key}", name) for key, name in named.items()]

    def _answer(self, question: ValueQuestion) -> Answer:
        what = self.cleaned_data[f"what_{question.key}"]
        if what in (LEAVE_OUT, AS_WRITTEN):
            return None if what == LEAVE_OUT else {}
        if question.role != SOURCE:
            return {question.role: "" if what == NO_VALUE else what}
        kind, _colon, type_ = what.partition(":")
        unit = self.cleaned_data[f"unit_{question.key}"]
        answer = self._source(question, kind, type_, unit)
        # It goes in the answer, since the fixed vehicle is the one for the road fuel.
        if kind == "machinery" and (machine := self.cleaned_data.get("machine")):
            answer["vehicle"] = machine
        return answer

    def _source(self, question: ValueQuestion, kind: str, type_: str, unit: str) -> dict[str, str]:
        # "Diesel furgoneta" says which vehicle, and the preview shows it.
        named = (self.wording.names.find("vehicle", word) for word in words(question.label).split())
        vehicle = next(filter(None, named), "") if kind == "road" else ""
        details = {"unit": unit, "vehicle": vehicle}
        return {"activity": kind, "type": type_} | {k: v for k, v in details.items() if v}

    def _lacks_vehicle(self, kind: str) -> bool:
        """Whether a source of this kind needs a vehicle that the file does not give."""
        return "vehicle" not in self.matching.roles and any(
            self.trials.needs_vehicle(answer) for answer in self._shown_sources(kind)
        )

    def _shown_sources(self, kind: str) -> Iterator[dict[str, str]]:
        """The answers of this kind that the page shows, whether they were suggested or sent."""
        for question in (each for each in self.questions if each.role == SOURCE):
            shown, _colon, type_ = str(self[f"what_{question.key}"].value()).partition(":")
            if shown == kind:
                unit = self[f"unit_{question.key}"].value() or ""
                yield self._source(question, kind, type_, unit)

    def _machine_field(self) -> forms.ChoiceField:
        answers = filter(None, self.matching.answers.values())
        chosen = (each.get("vehicle") for each in answers if each.get("activity") == "machinery")
        return forms.ChoiceField(
            label=_("Which kind of machine used the machinery’s fuel?"),
            help_text=_("The factors depend on it. If there are several, choose the commonest."),
            choices=[("", "–"), *self.wording.names.choices("vehicle", MACHINES)],
            initial=next(chosen, ""),
            required=False,
        )

    def _fixed_fields(self, *, lacks_year: bool) -> Iterator[tuple[str, forms.Field]]:
        def menu(choices: Any) -> forms.Field:
            return forms.ChoiceField(choices=[("", "–"), *choices])

        if lacks_year:
            yield "year", NumberField(min_value=YEARS[0], max_value=YEARS[-1], whole=True)
        yield "site", forms.CharField(max_length=MAX_TEXT_LENGTH)
        yield "supplier", forms.CharField(max_length=MAX_TEXT_LENGTH)
        yield "vehicle", menu(options("vehicle", self.wording.names).items())
        yield "share", COLUMNS["share"].number_field(help_text=_("The per cent that is yours."))
        yield "scope", menu((scope, _("Scope %(scope)s") % {"scope": scope}) for scope in SCOPES)
        yield "category", menu(labels.CATEGORIES.items())
        yield "factor", COLUMNS["factor"].number_field(help_text=_("In kg CO₂e for each unit."))
        yield "factor_source", forms.CharField(max_length=MAX_TEXT_LENGTH)


def _first_answer(question: ValueQuestion) -> Answer:
    if question.caution:
        return None
    return {} if question.is_known else question.suggestion
