"""Asking for a route, with suggestions for each place typed."""

from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.engine.airports import is_airport, search_airports, spanish_airport_of
from calculator.engine.railway import network_of, stations
from calculator.engine.travel import MAX_STOPS
from calculator.forms.airport_names import airport_label
from calculator.forms.fields import text_field
from calculator.forms.questions import QuestionForm
from factors.definitions.factorset import FactorSet
from sheets.text import closest, fold

MAX_SUGGESTIONS = 6
STOPOVERS = [f"via_{number}" for number in range(1, MAX_STOPS - 1)]


class StationLookup:
    hint = gettext_lazy("Type part of the station’s name.")

    def __init__(self, factors: FactorSet, type_: str) -> None:
        network = network_of(factors, type_)
        self.factors, self.network = factors, network.variant if network else ""

    def identify(self, text: str) -> str | None:
        """The one place that the text names, or None if there is any doubt."""
        if not self.network:
            return text
        return next(
            (name for name in stations(self.factors, self.network) if fold(name) == fold(text)),
            None,
        )

    def describe(self, place: str) -> str:
        return ""

    def suggest(self, text: str, previous: str) -> list[tuple[str, str]]:
        reachable, every = (
            stations(self.factors, self.network, previous),
            stations(self.factors, self.network),
        )
        names = [name for name in dict.fromkeys(reachable + every) if fold(text) in fold(name)]
        return [(name, name) for name in names[:MAX_SUGGESTIONS] or closest(text, every)]


class AirportLookup:
    hint = gettext_lazy("A city, an airport or its code.")

    def identify(self, text: str) -> str | None:
        return text.upper() if is_airport(text.upper()) else spanish_airport_of(text)

    def describe(self, place: str) -> str:
        return airport_label(place)

    def suggest(self, text: str, previous: str) -> list[tuple[str, str]]:
        return [(code, airport_label(code)) for code in search_airports(text, MAX_SUGGESTIONS)]


class RouteQuestions(QuestionForm):
    def ask_route(self, places: StationLookup | AirportLookup, *, required: bool = True) -> None:
        self.places = places
        self.route: dict[str, str] = {}
        self.ask_place("origin", _("From"), str(places.hint), required=required)
        last_given = max(
            (i for i, name in enumerate(STOPOVERS) if self.is_answered(name)), default=-1
        )
        for name in STOPOVERS[: last_given + 2]:
            self.ask_place(name, _("Changing at"), _("Optional."), required=False)
        self.ask_place("destination", _("To"), str(places.hint), required=required)

    def ask_place(self, name: str, label: str, hint: str, *, required: bool) -> None:
        field = text_field(label, required=required, help_text=hint)
        field.widget.attrs["autocomplete"] = "off"
        text = self.ask(name, field)
        if text and (place := self.places.identify(text)):
            self.route[name] = place
            field.help_text = self.places.describe(place)
        elif text:
            previous = next(reversed(self.route.values()), "")
            self.suggestions[name] = self.places.suggest(text, previous)

    def clean(self) -> dict[str, Any] | None:
        for name, suggestions in self.suggestions.items():
            message = (
                _("Pick one of these.") if suggestions else _("Nothing by this name was found.")
            )
            self.add_error(name, message)
        return super().clean()
