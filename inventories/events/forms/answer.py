import uuid
from collections.abc import Mapping
from decimal import Decimal
from itertools import pairwise
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from calculator.activities.travel_modes import (
    MODES,
    PLANE,
    ROUTE_JOINER,
    STAYED,
    TravelMode,
    offered,
)
from calculator.engine import ActivityError, calculate
from calculator.engine.airports import great_circle_km
from calculator.engine.phrases import FactorNote
from calculator.engine.railway import network_of, rail_distance
from calculator.engine.worksheet import Worksheet
from calculator.forms.routes import STOPOVERS, AirportLookup, RouteQuestions, StationLookup
from calculator.text.wording import Wording
from factors.text.languages import language
from inventories.events.modes import families, is_plausible
from inventories.models.survey import MILLIONTH, Answer, Survey
from sheets.fields import NumberField
from sheets.numbers import format_for_input

# Half way round the Earth.
MAX_KM = 20_000
SEATS = {"car": 9, "motorbike": 2}


class AnswerForm(RouteQuestions):
    """A traveller's answer to a survey. For most people it takes two taps and a number."""

    def __init__(self, answers: Mapping[str, Any], survey: Survey, *, submitted: bool) -> None:
        self.survey = survey
        self.factors, self.year = survey.calculation.factors, survey.calculation.year
        self.mode = ""
        self.route = {}
        self.answer: Answer | None = None
        super().__init__(answers, submitted=submitted)
        if submitted and self.is_complete:
            try:
                self.answer = self._answer()
            except ActivityError as refusal:
                self.refuse(refusal)

    def build(self) -> None:
        self.answers.setdefault("token", uuid.uuid4())
        self.ask("token", forms.UUIDField(widget=forms.HiddenInput))
        self.mode = self._ask_mode()
        if self.mode == STAYED:
            return
        mode = MODES.get(self.mode)
        self._ask_distance(mode)
        if seats := SEATS.get(self.answers.get("family", "")):
            self._ask_count("occupants", _("People in the vehicle, including you"), seats)
        if mode and mode.unit == "kWh":
            field = NumberField(
                label=_("Its consumption, in kWh per 100 km"),
                help_text=_("The dashboard shows it."),
                positive=True,
                max_value=100,
                max_places=2,
            )
            self.ask("kwh_per_100_km", field)
        ways = [("yes", _("There and back")), ("no", _("One way only"))]
        self.choose("return", _("Both ways?"), ways, radio=True, default="yes")
        event = self.survey.event
        if event is None:
            self._ask_count("days", _("Days a week that you make this journey"), 7, default="")
        elif event.days > 1 and self.mode != PLANE:
            self._ask_count("days", _("Days that you make this journey"), event.days)

    def refuse(self, refusal: ActivityError) -> None:
        self.add_error("destination" if self.route else None, Wording().say(refusal.message))

    def _ask_mode(self) -> str:
        region, to_event = self.survey.calculation.region, bool(self.survey.event)
        modes = {
            key: mode
            for key, mode in offered(self.factors, self.year).items()
            if is_plausible(key, region, to_event=to_event)
        }
        label = _("How did you come?") if self.survey.event else _("How do you get to work?")
        help_text = _("If in several ways, choose the one for the longest part.")
        choices = families(modes).items()
        family = self.choose("family", label, choices, radio=True, help_text=help_text)
        members = {key: mode.label for key, mode in modes.items() if mode.family == family}
        if family in members or not members:
            return family
        if self.answers.get("mode") not in members:
            self.answers.pop("mode", None)
        return self.choose("mode", _("Which kind?"), members.items(), radio=True)

    def _ask_distance(self, mode: TravelMode | None) -> None:
        if self.mode == PLANE:
            self.ask_route(AirportLookup())
            return
        if mode and mode.kind == "transit" and network_of(self.factors, mode.type):
            known = [("km", _("Kilometres")), ("stations", _("The stations"))]
            if self.choose("by", _("What do you know?"), known, radio=True, default="km") != "km":
                self.ask_route(StationLookup(self.factors, mode.type))
                return
        field = NumberField(
            label=_("Kilometres, one way"),
            help_text=_("A rough figure will do."),
            positive=True,
            max_value=MAX_KM,
            max_places=3,
        )
        self.ask("km", field)

    def _ask_count(self, name: str, label: str, most: int, default: str = "1") -> None:
        counts = [(str(count), str(count)) for count in range(1, most + 1)]
        self.choose(name, label, counts, radio=most < 10, default=default)

    def _answer(self) -> Answer:
        data, mode, places = self.cleaned_data, MODES[self.mode], list(self.route.values())
        km, rests_on_misprint = self._measure(mode, places) if places else (data.get("km"), False)
        answer = Answer(
            token=data["token"],
            mode=self.mode,
            route=ROUTE_JOINER.join(places),
            km=km or Decimal(0),
            is_return=data.get("return") == "yes",
            days=int(data.get("days", 1)),
            occupants=int(data.get("occupants", 1)),
            kwh_per_100_km=data.get("kwh_per_100_km"),
        )
        answer.millionths = int(answer.quantity / MILLIONTH)
        answer.is_doubtful = rests_on_misprint or bool(answer.doubt)
        if self.mode != STAYED:
            calculate(answer.activity(self.survey.weeks), self.factors, self.year)
        return answer

    def _measure(self, mode: TravelMode, places: list[str]) -> tuple[Decimal, bool]:
        """The route's kilometres, and whether the edition doubts a figure that they rest on."""
        if mode.kind == "flight":
            return sum((great_circle_km(*leg) for leg in pairwise(places)), Decimal(0)), False
        network = network_of(self.factors, mode.type)
        assert network
        sheet = Worksheet(mode.activity(Decimal(1)), self.factors, self.year, {})
        km = sum((rail_distance(sheet, network, *leg) for leg in pairwise(places)), Decimal(0))
        return km, any(isinstance(warning, FactorNote) for warning in sheet.warnings)


def answers_to_correct(answer: Answer) -> dict[str, Any]:
    """Fills the form in again. With the same token, sending it replaces the answer."""
    answers = {
        "token": answer.token,
        "family": answer.way.family,
        "mode": answer.mode,
        "return": "yes" if answer.is_return or answer.mode == STAYED else "no",
        "days": str(answer.days),
        "occupants": str(answer.occupants),
        "kwh_per_100_km": _as_typed(answer.kwh_per_100_km),
    }
    if not answer.route:
        return answers | {"km": _as_typed(answer.km)}
    origin, *stops, destination = answer.route.split(ROUTE_JOINER)
    places = {"by": "stations", "origin": origin, "destination": destination}
    return answers | places | dict(zip(STOPOVERS, stops, strict=False))


def _as_typed(stored: Decimal | None) -> str:
    return format_for_input(stored.normalize(), language()) if stored else ""
