"""Puts the engine's results into the user's language."""

from dataclasses import dataclass
from decimal import Decimal

from django.utils.formats import date_format
from django.utils.translation import gettext

from calculator.activities.columns import COLUMNS
from calculator.activities.travel_modes import UNMOTORISED
from calculator.engine import Activity, ActivityResult
from calculator.engine.categories import UPSTREAM_CATEGORY
from calculator.engine.grid import GENERATION
from calculator.engine.periods import BillingPeriod
from calculator.engine.phrases import (
    Amount,
    Emitted,
    FactorNote,
    FactorSubject,
    KeyName,
    Message,
    OwnFactor,
    Phrase,
)
from calculator.engine.result import WorkingStep
from calculator.text import labels
from factors.definitions.factorset import AIR_POLLUTANTS, GREENHOUSE_GASES, PlainFactor
from factors.text import labels as factor_labels
from factors.text import wording
from factors.text.languages import in_language, language
from factors.text.vocabulary import Vocabulary, vocabulary
from factors.text.wording import NBSP, unit_name
from sheets.numbers import format_number

_LABELS = {
    "activity": factor_labels.ACTIVITIES,
    "measure": factor_labels.MEASURES,
    "road-kind": factor_labels.ROADS,
    "category": labels.RESULT_CATEGORIES,
    "column": {key: column.label for key, column in COLUMNS.items()},
}
# The measures whose value changes by year, unlike a density or a distance.
_DATED = (*GREENHOUSE_GASES, *AIR_POLLUTANTS, GENERATION, "price", "inflation")
_LARGE = 100


@dataclass(frozen=True)
class Citation:
    citation: str
    factor_id: int


@dataclass(frozen=True)
class WordedStep:
    text: str
    sources: list[Citation]
    # A report prints each note once, among its sources, and not under every line.
    is_note: bool = False


def figure(value: Decimal) -> str:
    """Shows a number in full if it ends soon, and otherwise rounds it. A small number keeps more
    decimals, since the next step may multiply it.
    """
    in_full = 6 if abs(value) < 1 else 4
    rounded = 4 if abs(value) < _LARGE else 2
    ends_soon = value == round(value, in_full) if abs(value) < 10**20 else True
    return format_number(value, language(), places=in_full if ends_soon else rounded, trim=True)


def amount(value: Decimal, unit: str) -> str:
    has_cents = unit == "EUR" and value != value.to_integral_value()
    number = format_number(value, language(), places=2) if has_cents else figure(value)
    return f"{number}{NBSP}{unit_name(unit, plural=value != 1)}"


def rounded_amount(value: Decimal, unit: str) -> str:
    """With at most two decimals, for a result or a sum."""
    number = format_number(value, language(), places=2, trim=True)
    return f"{number}{NBSP}{unit_name(unit, plural=value != 1)}"


def days(period: BillingPeriod) -> str:
    """The first and the last day, or the only one."""
    return " – ".join(date_format(day, "SHORT_DATE_FORMAT") for day in dict.fromkeys(period))


def with_unit(value: Decimal, unit: str) -> str:
    """For a number whose unit may not be known."""
    return amount(value, unit) if unit else figure(value)


def dated_citation(factor: PlainFactor) -> str:
    if factor.measure not in _DATED or factor.activity == "flight":
        return wording.citation(factor)
    return gettext("%(source)s, for %(year)s") % {
        "source": wording.citation(factor),
        "year": factor.published_for,
    }


class Wording:
    def __init__(self, names: Vocabulary | None = None) -> None:
        self.names = names or vocabulary()

    def say(self, phrase: Phrase) -> str:
        match phrase:
            case Message():
                return gettext(phrase.text) % {key: self.say(part) for key, part in phrase.values}
            case Emitted():
                return rounded_amount(phrase.value, phrase.unit)
            case Amount():
                return amount(phrase.value, phrase.unit)
            case OwnFactor():
                return f"{wording.number(phrase.value)}{NBSP}kg{NBSP}CO₂e/{unit_name(phrase.per)}"
            case PlainFactor():
                return wording.factor_value(phrase)
            case KeyName():
                return self.name(phrase.group, phrase.key)
            case FactorSubject():
                return wording.subject(phrase.factor, self.names)
            case FactorNote():
                return in_language(phrase.factor.note)
            case Decimal():
                return figure(phrase)
            case tuple():
                return ", ".join(self.say(part) for part in phrase)
        return str(phrase)

    def name(self, group: str, key: str) -> str:
        if group == "unit":
            return unit_name(key, plural=True)
        if group == "country":
            return wording.country_name(key)
        if group == "standard":
            return wording.standard_name(key)
        if group in _LABELS:
            return str(_LABELS[group].get(key, key))
        return str(labels.SPECIAL_TYPES.get(key) or self.names.name(group, key))

    def gas(self, key: str) -> str:
        if key == "CO2e":
            return gettext("Not split by gas")
        if key in GREENHOUSE_GASES:
            return wording.measure_name(key)
        return self.name("refrigerant", key)

    def step(self, step: WorkingStep) -> WordedStep:
        sources: dict[str, Citation] = {}
        for factor in step.sources:
            citation = dated_citation(factor)
            sources.setdefault(citation, Citation(citation, factor.id))
        return WordedStep(" ".join(self.say(part) for part in step.parts), list(sources.values()))

    def working(self, result: ActivityResult) -> list[WordedStep]:
        notes = [WordedStep(note, [], is_note=True) for note in self.notes(result)]
        return [*map(self.step, result.working), *notes]

    def warnings(self, result: ActivityResult) -> list[str]:
        return list(dict.fromkeys(self.say(warning) for warning in result.warnings))

    def notes(self, result: ActivityResult) -> list[str]:
        return list(dict.fromkeys(self.say(note) for note in result.notes))

    def title(self, activity: Activity) -> str:
        """The activity's kind and type, such as "Fuels: Natural gas"."""
        title = self.source_title(activity.kind, activity.type)
        if activity.category == UPSTREAM_CATEGORY:
            return gettext("%(source)s (upstream)") % {"source": title}
        return title

    def source_title(self, kind: str, type_: str) -> str:
        if kind == "transit" and type_ in UNMOTORISED:
            return self.name(kind, type_)
        name = self.name("activity", kind)
        return name if type_ in ("", "other") else f"{name}: {self.name(kind, type_)}"

    def details(self, activity: Activity) -> list[str]:
        """The details that tell this line from others with the same title."""
        parts = (
            self.name("vehicle", activity.vehicle),
            " → ".join(activity.route),
            activity.supplier,
            self.name("electricity", activity.charging),
            activity.site,
            date_format(activity.date, "SHORT_DATE_FORMAT") if activity.date else "",
            days(activity.period) if activity.period else "",
            activity.supply_point,
            activity.note,
        )
        return [part for part in parts if part]
