"""The pieces that a working is made of. They are data here, and get their words when shown."""

from dataclasses import dataclass
from decimal import Decimal

from factors.factorset import Factor


@dataclass(frozen=True, slots=True)
class Amount:
    value: Decimal
    unit: str


@dataclass(frozen=True, slots=True)
class OwnFactor:
    """The user's kg CO₂e for each `per`."""

    value: Decimal
    per: str


@dataclass(frozen=True, slots=True)
class Name:
    """A key of the vocabulary, or of the activity's columns, standards or categories."""

    group: str
    key: str


@dataclass(frozen=True, slots=True)
class Subject:
    """What a factor applies to, as opposed to its value."""

    factor: Factor


@dataclass(frozen=True, slots=True, init=False)
class Message:
    """An English sentence with placeholders. The catalogues are extracted from these calls."""

    text: str
    values: tuple[tuple[str, "Phrase"], ...]

    def __init__(self, text: str, /, **values: "Phrase") -> None:
        object.__setattr__(self, "text", text)
        object.__setattr__(self, "values", tuple(values.items()))


@dataclass(frozen=True, slots=True)
class Note:
    """What the edition's officials wrote beside a factor."""

    factor: Factor


Phrase = (
    Message
    | Amount
    | OwnFactor
    | Name
    | Subject
    | Note
    | Factor
    | Decimal
    | int
    | str
    | tuple["Phrase", ...]
)
