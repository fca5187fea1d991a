from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from calculator.engine.activity import Activity
from calculator.engine.phrases import Amount, Emitted, FactorNote, KeyName, Message, Phrase
from calculator.engine.result import WorkingStep
from calculator.engine.years import for_year
from factors.definitions.factorset import FactorSet, PlainFactor

_PROPERTIES = ("density", "calorific-value", "net-to-gross")


@dataclass(slots=True)
class Worksheet:
    """One calculation in progress.

    Citing a factor in a step adds that factor's warnings and notes.
    """

    activity: Activity
    factors: FactorSet
    year: int
    # The category that each possible scope implies. The first is the default.
    categories: Mapping[int, str]

    gases: dict[str, Decimal] = field(default_factory=dict)
    steps: list[WorkingStep] = field(default_factory=list)
    warnings: list[Message | FactorNote] = field(default_factory=list)
    notes: list[Message | FactorNote] = field(default_factory=list)
    is_electricity: bool = False
    grid_kg: Decimal | None = None
    location_kg: Decimal | None = None
    biomass_co2_kg: Decimal | None = None
    biomass_burnt: Amount | None = None
    pollutants_kg: dict[str, Decimal] = field(default_factory=dict)
    under_trading: bool = False
    estimated: bool = False
    borrowed: bool = False
    # Extra information that is shown after the steps and does not change the result.
    remarks: list[WorkingStep] = field(default_factory=list)

    @property
    def amount(self) -> Amount:
        return Amount(self.activity.quantity, self.activity.unit)

    @property
    def total(self) -> Amount:
        return Emitted(sum(self.gases.values(), Decimal(0)))

    def find(
        self,
        activity: str,
        type_: str,
        measure: str,
        where: Callable[[PlainFactor], bool] = lambda _factor: True,
    ) -> PlainFactor | None:
        """This year's value from the nearest edition that has one."""
        for layer in self.factors.layers:
            rows = layer.rows(activity, type_, measure)
            if rows and (found := for_year(filter(where, rows), self.year)):
                return found
        return None

    def step(self, *parts: Phrase, sources: Iterable[PlainFactor] = ()) -> None:
        """Writes a step of the working, and notes any factor borrowed from another edition."""
        step = self._cite(parts, sources)
        self.steps.append(step)
        for factor, lender in self._loans(step):
            self.borrowed = True
            if factor.activity == "transit" and not factor.value:
                # Walking and cycling emit nothing, so no edition lacks a figure for them.
                continue
            self.note(
                Message(
                    "%(edition)s lacks a figure for this, which is borrowed from %(lender)s.",
                    edition=self.factors.citation,
                    lender=lender.citation,
                )
            )
            if factor.measure in ("gwp", "CO2e") and lender.potentials != self.factors.potentials:
                self.note(
                    Message(
                        "This rests on %(theirs)s warming potentials, and the edition on %(ours)s.",
                        theirs=lender.potentials,
                        ours=self.factors.potentials,
                    )
                )

    def include(self, part: "Worksheet") -> None:
        """Adds the steps of a part that was worked out on its own, with its warnings and notes."""
        self.steps += part.steps
        self.borrowed |= part.borrowed
        for warning in part.warnings:
            self.warn(warning)
        for note in part.notes:
            self.note(note)

    def remark(self, *parts: Phrase, sources: Iterable[PlainFactor] = ()) -> None:
        remark = self._cite(parts, sources)
        self.remarks.append(remark)
        for factor, lender in self._loans(remark):
            if factor.measure in _PROPERTIES:
                text = Message(
                    "Air pollutants use a density or calorific value borrowed from %(lender)s.",
                    lender=lender.citation,
                )
                self.note(text)

    def warn(self, warning: Message | FactorNote) -> None:
        """Adds something that the user should check or supply."""
        if warning not in self.warnings:
            self.warnings.append(warning)

    def note(self, note: Message | FactorNote) -> None:
        """Adds where a figure is from. The user need not act on it."""
        if note not in self.notes:
            self.notes.append(note)

    def not_used(self, column: str) -> None:
        text = Message(
            "“%(column)s” does not apply here and is not used.", column=KeyName("column", column)
        )
        # A list of bills names a supplier on every row, so an unused supplier is not a mistake.
        (self.note if column == "supplier" else self.warn)(text)

    def add(self, gas: str, kg: Decimal) -> Amount:
        self.gases[gas] = self.gases.get(gas, Decimal(0)) + kg
        return Emitted(kg)

    def scale(self, times: Decimal, over: Decimal, *parts: Phrase) -> None:
        """Multiplies everything worked out so far by `times / over`, and writes the step."""
        # Multiplying would magnify the rounding.
        before = Amount(self.total.value, "kg") if times > over else self.total
        self.gases = {gas: kg * times / over for gas, kg in self.gases.items()}
        self.pollutants_kg = {name: kg * times / over for name, kg in self.pollutants_kg.items()}
        if self.grid_kg is not None:
            self.grid_kg = self.grid_kg * times / over
        if self.location_kg is not None:
            self.location_kg = self.location_kg * times / over
        if self.biomass_co2_kg is not None:
            self.biomass_co2_kg = self.biomass_co2_kg * times / over
        if burnt := self.biomass_burnt:
            self.biomass_burnt = Amount(burnt.value * times / over, burnt.unit)
        self.step(before, *parts, "=", self.total)

    def _cite(self, parts: tuple[Phrase, ...], sources: Iterable[PlainFactor]) -> WorkingStep:
        factors = [part for part in parts if type(part) is PlainFactor]
        factors += sources
        cited = tuple(dict.fromkeys(factors) if len(factors) > 1 else factors)
        for factor in cited:
            self._examine(factor)
        return WorkingStep(parts, cited)

    def _examine(self, factor: PlainFactor) -> None:
        if factor.year is not None and factor.year < self.year:
            self.note(
                Message(
                    "There is no value for %(year)s, so the latest, for %(latest)s, is used.",
                    year=self.year,
                    latest=factor.year,
                )
            )
            self._warn_if_lender_is_newer()
        if factor.is_foreign:
            text = Message(
                "This is a foreign figure, not a Spanish one: %(source)s (%(country)s).",
                source=factor.document,
                country=KeyName("country", factor.country),
            )
            self.note(text)
        if factor.note and factor.doubtful:
            self.warn(FactorNote(factor))
        elif factor.note:
            self.note(FactorNote(factor))

    def _warn_if_lender_is_newer(self) -> None:
        """Warns when an old ministry workbook serves a year that the shipped edition covers."""
        own, lender = self.factors, self.factors.fallback
        if (
            lender
            and lender.region == own.region
            and own.last_year < min(self.year, lender.last_year)
        ):
            text = Message(
                "These factors end in %(last)s, and %(edition)s has later ones. Change to it.",
                last=own.last_year,
                edition=lender.citation,
            )
            self.warn(text)

    def _loans(self, step: WorkingStep) -> list[tuple[PlainFactor, FactorSet]]:
        """The step's factors that come from a fallback edition, each with that edition."""
        lenders = self.factors.lenders
        return [(row, lenders[row.edition]) for row in step.sources if row.edition in lenders]
