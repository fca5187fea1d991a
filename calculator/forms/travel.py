from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.engine.airports import airport_name, is_airport, search_airports
from calculator.engine.kinds.flight import ICAO_RESULT
from calculator.engine.railway import network_of, stations
from calculator.engine.summary import Entry
from calculator.engine.travel import MOST_STOPS, TRIPS
from calculator.forms.base import USUAL, ActivityForm, text_field
from sheets.text import closest, fold

MOST_SUGGESTIONS = 6
STOPOVERS = [f"via_{number}" for number in range(1, MOST_STOPS - 1)]
PLACES = ["origin", *STOPOVERS, "destination"]


class JourneyForm(ActivityForm):
    """A journey that may be given by its route, with suggestions for each place typed."""

    def identify(self, text: str) -> str | None:
        """The place that the text names beyond doubt."""
        raise NotImplementedError

    def suggest(self, text: str, previous: str) -> list[tuple[str, str]]:
        raise NotImplementedError

    def describe(self, place: str) -> str:
        return ""

    def ask_route(self, hint: str, *, required: bool = True) -> None:
        self.route: dict[str, str] = {}
        self._ask_place("origin", _("From"), hint, required=required)
        last_given = max(
            (i for i, name in enumerate(STOPOVERS) if self.is_answered(name)), default=-1
        )
        for name in STOPOVERS[: last_given + 2]:
            self._ask_place(name, _("Changing at"), _("Optional."), required=False)
        self._ask_place("destination", _("To"), hint, required=required)

    def _ask_place(self, name: str, label: str, hint: str, *, required: bool) -> None:
        field = text_field(label, required=required, help_text=hint)
        field.widget.attrs["autocomplete"] = "off"
        text = self.ask(name, field)
        if text and (place := self.identify(text)):
            self.route[name] = place
            field.help_text = self.describe(place)
        elif text:
            self.suggestions[name] = self.suggest(text, next(reversed(self.route.values()), ""))

    def clean(self) -> dict[str, Any] | None:
        for name, suggestions in self.suggestions.items():
            message = (
                _("Pick one of these.") if suggestions else _("Nothing by this name was found.")
            )
            self.add_error(name, message)
        return super().clean()

    def ask_trips(self) -> None:
        self.answers["quantity"] = self.answers.get("quantity", 1)
        self.number("quantity", _("How many times?"), half=True)

    def ask_purpose(self) -> None:
        self.ask_whose(
            _("What was it for?"),
            [
                (USUAL, _("A work trip")),
                ("3:commuting", _("Getting to work")),
                ("3:other", _("Something else")),
            ],
        )

    def question_for(self, field: str) -> str:
        return "destination" if field == "route" else super().question_for(field)

    def answers_for(self, entry: Entry) -> dict[str, Any]:
        answers = super().answers_for(entry)
        if len(entry.activity.route) > 1:
            origin, *stopovers, destination = entry.activity.route
            answers |= dict(
                zip(STOPOVERS, stopovers, strict=False), origin=origin, destination=destination
            )
        return answers

    def values(self) -> dict[str, Any]:
        values = super().values()
        if values.get("passengers") == 1:
            del values["passengers"]
        return values | {"route": tuple(self.route.values()) if "origin" in self.fields else ()}


class TransitForm(JourneyForm):
    kind = "transit"
    introduction = gettext_lazy("Journeys by bus, metro, tram, train or ferry.")

    def ask_about_activity(self) -> None:
        type_ = self.ask_type(_("How did you travel?"))
        network = network_of(self.factors, type_)
        self.network = network.variant if network else ""
        ways = {
            "km": _("Kilometres"),
            "return-trip": _("The stations, there and back"),
            "trip": _("The stations, one way"),
        }
        units = {unit: ways[unit] for unit in self.unit_choices(type_ or "metro")}
        if len(units) == 1 and self.answers.get("unit") not in TRIPS:
            self.answers["unit"] = "km"
        unit = self.ask_unit(_("What do you know?"), units, radio=True)
        if unit in TRIPS:
            self.ask_route(
                _("Type part of the station’s name."), required=not self.is_answered("factor")
            )
            self.ask_trips()
        else:
            self.number("quantity", _("Kilometres"), _("For each person."), half=True)
        self.answers.setdefault("passengers", 1)
        self.number("passengers", _("People"), half=True)
        self.ask_purpose()

    def identify(self, text: str) -> str | None:
        if not self.network:
            return text
        return next(
            (name for name in stations(self.factors, self.network) if fold(name) == fold(text)),
            None,
        )

    def suggest(self, text: str, previous: str) -> list[tuple[str, str]]:
        reachable, every = (
            stations(self.factors, self.network, previous),
            stations(self.factors, self.network),
        )
        names = [name for name in dict.fromkeys(reachable + every) if fold(text) in fold(name)]
        return [(name, name) for name in names[:MOST_SUGGESTIONS] or closest(text, every)]


class FlightForm(JourneyForm):
    kind = "flight"
    introduction = gettext_lazy(
        "Get an estimate from the airports, or enter the result of ICAO’s calculator."
    )

    def ask_about_activity(self) -> None:
        units = {
            "return-trip": _("The airports, there and back"),
            "trip": _("The airports, one way"),
            ICAO_RESULT: _("The result of ICAO’s calculator"),
        }
        unit = self.ask_unit(_("What do you know?"), units, radio=True)
        self.ask_route(_("A city, an airport or its code."), required=unit != ICAO_RESULT)
        if unit == ICAO_RESULT:
            self.number(
                "quantity", _("ICAO’s result, in kg CO₂"), _("For all the passengers together.")
            )
            if self.editing and self.editing.activity.passengers:
                self.number("passengers", _("People"))
        else:
            self.ask_trips()
            self.answers.setdefault("passengers", 1)
            self.number("passengers", _("People"), half=True)
            self.ask_type(_("Class"), default="economy")
        self.ask_purpose()

    def identify(self, text: str) -> str | None:
        return text.upper() if is_airport(text.upper()) else None

    def describe(self, place: str) -> str:
        return airport_name(place)

    def suggest(self, text: str, previous: str) -> list[tuple[str, str]]:
        return [(code, airport_name(code)) for code in search_airports(text, MOST_SUGGESTIONS)]
