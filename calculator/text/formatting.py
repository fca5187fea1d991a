"""Emissions, counts and percentages as they are shown. Templates use these as filters."""

from decimal import Decimal

from calculator.engine.result import MILLIGRAM
from factors.text.languages import language
from factors.text.wording import NBSP
from sheets.numbers import format_number

_ROUNDS_TO_ZERO = Decimal("0.05")
_SMALLEST_PERCENT = Decimal("0.01")


def format_kg(value: Decimal) -> str:
    """Whole kilograms, for a household or a person."""
    return format_number(value, language(), places=0)


def format_two_places(value: Decimal) -> str:
    """For a ratio, such as the kg of each person."""
    return format_number(value, language(), places=2)


def format_four_places(value: Decimal) -> str:
    """For a ratio in tonnes, as the ministry's calculator prints it."""
    return format_number(value, language(), places=4)


def format_tonnes(value: Decimal) -> str:
    """Takes kilograms, and shows them as tonnes."""
    return format_number(Decimal(value) / 1000, language(), places=2)


def format_signed_tonnes(value: Decimal) -> str:
    return f"{'+' if value > 0 else ''}{format_tonnes(value)}"


def format_growth(change: Decimal | int, start: Decimal | int) -> str:
    if start <= 0:
        return "–"
    return format_percentage(Decimal(change), Decimal(start), plus="+")


def format_integer(value: int) -> str:
    return format_number(value, language())


def format_percentage(part: Decimal, total: Decimal, *, plus: str = "") -> str:
    """To one decimal. A share that would round to zero gets two, or is given as a limit."""
    if not total:
        return "–"
    percent, limit = part * 100 / total, ""
    if 0 < abs(percent) < _SMALLEST_PERCENT:
        percent, limit = (
            _SMALLEST_PERCENT.copy_sign(percent),
            f"{'<' if percent > 0 else '>'}{NBSP}",
        )
    number = format_number(
        percent, language(), places=2 if 0 < abs(percent) < _ROUNDS_TO_ZERO else 1
    )
    return f"{limit}{plus if percent > 0 else ''}{number}{NBSP}%"


def kg_from_mg(mg: int) -> Decimal:
    return mg * MILLIGRAM
