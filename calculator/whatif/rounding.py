"""The working for the public, who have no use for an auditor's milligrams."""

from calculator.engine.phrases import Amount, Phrase
from calculator.text.wording import Wording
from factors.text.languages import language
from factors.text.wording import NBSP, unit_name
from sheets.numbers import format_number

# A smaller quantity may be a price or a rate, which the next step multiplies.
ROUNDED_FROM = 100


class RoundedWording(Wording):
    """Shows kilograms and large quantities with two decimals. Factors stay as printed."""

    def say(self, phrase: Phrase) -> str:
        if isinstance(phrase, Amount) and _is_rounded(phrase):
            number = format_number(phrase.value, language(), places=2, trim=True)
            return f"{number}{NBSP}{unit_name(phrase.unit, plural=True)}"
        return super().say(phrase)


def _is_rounded(amount: Amount) -> bool:
    return amount.unit == "kg" or abs(amount.value) >= ROUNDED_FROM
