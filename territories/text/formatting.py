"""A territory's numbers as they are shown. Templates use these as filters."""

from factors.text.languages import language
from factors.text.wording import NBSP
from sheets.numbers import format_number


def format_figure(value: float | None, places: int = 0) -> str:
    return "–" if value is None else format_number(value, language(), places=places)


def format_statistic(value: float) -> str:
    return format_number(value, language(), places=4 if abs(value) < 1000 else 2, trim=True)


def format_quantity(value: float) -> str:
    """A share or an estimate, whose last digits mean nothing."""
    return format_number(value, language(), places=2 if abs(value) < 1000 else 0, trim=True)


def format_share(part: float | None, whole: float | None) -> str:
    return f"{format_figure(100 * part / whole, 1)}{NBSP}%" if part is not None and whole else "–"
