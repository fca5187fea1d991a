"""The parts of a working. They are plain data, and are translated only when shown."""

from dataclasses import dataclass
from decimal import Decimal

from factors.definitions.factorset import PlainFactor


@dataclass(frozen=True, slots=True)
class Amount:
    value: Decimal
    unit: str


@dataclass(frozen=True, slots=True)
class Emitted(Amount):
    """Emissions that a step arrives at. They are shown rounded, and other amounts in full."""

    unit: str = "kg"


@dataclass(frozen=True, slots=True)
class OwnFactor:
    """The user's own factor, in kg CO₂e per unit of `per`."""

    value: Decimal
    per: str


@dataclass(frozen=True, slots=True)
class KeyName:
    """A key that is shown by its translated name, such as a fuel, a column or a category."""

    group: str
    key: str


@dataclass(frozen=True, slots=True)
class FactorSubject:
    """What a factor applies to, as opposed to its value."""

    factor: PlainFactor


@dataclass(frozen=True, slots=True, init=False)
class Message:
    """An English sentence with placeholders. The catalogues are extracted from these calls."""

    text: str
    values: tuple[tuple[str, "Phrase"], ...]

    def __init__(self, text: str, /, **values: "Phrase") -> None:
        object.__setattr__(self, "text", text)
        object.__setattr__(self, "values", tuple(values.items()))


@dataclass(frozen=True, slots=True)
class FactorNote:
    """What the edition's officials wrote beside a factor."""

    factor: PlainFactor


Phrase = (
    Message
    | Amount
    | OwnFactor
    | KeyName
    | FactorSubject
    | FactorNote
    | PlainFactor
    | Decimal
    | int
    | str
    | tuple["Phrase", ...]
)
