"""The working for the public, who have no use for an auditor's milligrams."""

from calculator.engine.phrases import Amount, Phrase
from calculator.text.wording import Wording, rounded_amount

# A smaller quantity may be a price or a rate, which the next step multiplies.
ROUNDED_FROM = 100


class RoundedWording(Wording):
    """Shows kilograms and large quantities with two decimals. Factors stay as printed."""

    def say(self, phrase: Phrase) -> str:
        if isinstance(phrase, Amount) and _is_rounded(phrase):
            return rounded_amount(phrase.value, phrase.unit)
        return super().say(phrase)


def _is_rounded(amount: Amount) -> bool:
    return amount.unit == "kg" or abs(amount.value) >= ROUNDED_FROM
