"""A factor in words: what it applies to, its value and where it is printed."""

import re
from decimal import Decimal
from functools import cache

from babel import Locale
from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from factors.definitions.factorset import AIR_POLLUTANTS, GENERATION, GREENHOUSE_GASES, PlainFactor
from factors.definitions.library import INFLATION, LIBRARY_ACTIVITIES
from factors.definitions.parameters import TERRITORIAL_ACTIVITIES
from factors.definitions.ranges import SIZED_BY_ENGINE, STANDARDS, size_range
from factors.text import labels
from factors.text.languages import language
from factors.text.vocabulary import Vocabulary
from sheets.numbers import format_number

NBSP = "\N{NO-BREAK SPACE}"
_TABLE_WORDS = {
    "annex": pgettext_lazy("citation", "annex"),
    "table": pgettext_lazy("citation", "table"),
    "note": pgettext_lazy("citation", "note"),
    "sheet": pgettext_lazy("citation", "sheet"),
}
_TABLE_WORD = re.compile(rf"\b({'|'.join(_TABLE_WORDS)}) ")


def number(value: Decimal) -> str:
    return format_number(value, language())


def unit_name(unit: str, *, plural: bool = False) -> str:
    if plural and unit in labels.PLURAL_UNITS:
        return str(labels.PLURAL_UNITS[unit])
    return "/".join(str(labels.UNITS.get(part, part)) for part in unit.split("/"))


def measure_name(measure: str) -> str:
    if measure == INFLATION:
        return str(labels.ACTIVITIES[INFLATION])
    return str(labels.MEASURES.get(measure, measure))


@cache
def country_codes() -> frozenset[str]:
    return frozenset(filter(str.isalpha, map(str, Locale("en").territories)))


def country_name(code: str) -> str:
    return str(Locale(language()).territories.get(code, code))


def factor_unit(factor: PlainFactor) -> str:
    """With the gas in it: kg CO₂/m³."""
    measure = "CO2e" if factor.measure == GENERATION else factor.measure
    if measure in (*GREENHOUSE_GASES, *AIR_POLLUTANTS) and measure != "PM":
        gas = measure_name(measure)
        return f"{unit_name(factor.numerator)}{NBSP}{gas}/{unit_name(factor.per)}"
    return unit_name(factor.unit)


def factor_value(factor: PlainFactor) -> str:
    """As printed, with its unit."""
    if factor.unit == "year":
        return str(factor.value)
    return f"{number(factor.value)}{NBSP}{factor_unit(factor)}".rstrip(NBSP)


def table_name(table: str) -> str:
    return _TABLE_WORD.sub(lambda match: f"{_TABLE_WORDS[match[1]]}{NBSP}", table)


def citation(factor: PlainFactor) -> str:
    """The document and table, such as "OCCC 2017, §2.2.1"."""
    source = ", ".join(part for part in (factor.document, table_name(factor.table)) if part)
    if factor.revised_from is None:
        return source
    text = _("%(source)s (value revised, was %(value)s)")
    return text % {"source": source, "value": number(factor.revised_from)}


def standard_name(standard: str) -> str:
    first, _dots, last = standard.partition("..")
    name = str(labels.STANDARD_NAMES.get(first, first))
    if last == STANDARDS[-1]:
        return _("%(standard)s and later") % {"standard": name}
    return f"{name}–{labels.STANDARD_NAMES.get(last, last)}" if last else name


def size_name(factor: PlainFactor) -> str:
    if not factor.size:
        return ""
    if factor.activity == "flight":
        unit = "nmi" if factor.measure == "fuel-burn" else "km"
    else:
        unit = "cm³" if factor.vehicle in SIZED_BY_ENGINE else "t"
    size = size_range(factor.size)
    if size.high.is_infinite():
        text = f"{'≥' if size.includes_low else '>'}{NBSP}{number(size.low)}"
    elif size.low.is_infinite():
        text = f"{'≤' if size.includes_high else '<'}{NBSP}{number(size.high)}"
    else:
        text = "–".join(dict.fromkeys((number(size.low), number(size.high))))
    return f"{text}{NBSP}{unit}"


def variant_group(activity: str, measure: str) -> str:
    """The group of the vocabulary that names a factor's variant."""
    if measure in ("same-as", "component") or activity in TERRITORIAL_ACTIVITIES:
        return activity
    return "region" if measure == "price" else "variant"


def subject(factor: PlainFactor, names: Vocabulary) -> str:
    """What the factor applies to: Diesel · Car · 1,400–2,000 cm³ · Euro 3 · Motorways."""
    parts = (
        names.name(factor.activity, factor.type),
        names.name("variant" if factor.activity == "rail" else "vehicle", factor.vehicle),
        names.name(variant_group(factor.activity, factor.measure), factor.variant),
        size_name(factor),
        standard_name(factor.standard),
        str(labels.ROADS.get(factor.road, factor.road)),
    )
    activity = str(labels.ACTIVITIES.get(factor.activity, factor.activity))
    if factor.activity in LIBRARY_ACTIVITIES:
        return f"{activity}: {parts[0]}"
    return " · ".join(part for part in parts if part) or activity
