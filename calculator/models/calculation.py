import uuid
from typing import Any

from django.db import models, transaction
from django.db.models import Sum
from django.db.models.functions import Abs
from django.utils.translation import gettext_lazy as _

from calculator.engine import Activity, Refusal, Result, calculate
from calculator.engine.phrases import Message
from calculator.engine.summary import Summary
from calculator.models.line import CalculationLine
from factors.factorset import FactorSet
from factors.models import Edition
from factors.store import factor_set

# A thousand million tonnes, which keeps every sum well inside a 64-bit integer.
MOST_MG = 10**18

Outcome = tuple[CalculationLine, Result | Refusal]


class EditedMeanwhile(Exception):
    """Someone else saved the line after this user opened it."""


class Unmovable(Exception):
    """Some lines cannot be calculated under the other edition or year."""


class Calculation(models.Model):
    """A year's lines under one pinned revision. Every change to a line goes through here."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    edition = models.ForeignKey(
        Edition, models.PROTECT, related_name="+", verbose_name=_("edition")
    )
    region = models.CharField(_("region"), max_length=5)
    year = models.PositiveSmallIntegerField(_("year"))
    changed_at = models.DateTimeField(auto_now=True, db_index=True)

    # The reverse side of the concrete line's `calculation`.
    lines: Any

    class Meta:
        abstract = True

    @property
    def factors(self) -> FactorSet:
        return factor_set(self.edition)

    def year_is_taken(self, year: int) -> bool:
        """Whether moving to this year would clash with another calculation."""
        return False

    def summary(self) -> Summary:
        return Summary(tuple(self.lines.by_source(self.factors, self.year)))

    @transaction.atomic
    def add(self, activity: Activity, token: uuid.UUID | None = None) -> CalculationLine:
        self.lock()
        columns = self._columns(activity)
        earlier = self.lines.filter(token=token) if token else self.lines.none()
        line: CalculationLine | None = earlier.filter(**columns).first()
        if line is None:
            # The same token with other values is a form used again through the back button.
            earlier.update(token=None)
            line = self.lines.create(token=token, **columns)
            self.check_total()
            self.line_changed(None, line)
        return line

    @transaction.atomic
    def change(self, line: CalculationLine, activity: Activity, version: int) -> None:
        self.lock()
        columns = self._columns(activity)
        stored = self.lines.filter(pk=line.pk)
        if stored.filter(**columns).exists():
            return
        before = stored.filter(version=version).first()
        if before is None:
            raise EditedMeanwhile
        stored.update(version=version + 1, **columns)
        self.check_total()
        self.line_changed(before, stored.get())

    @transaction.atomic
    def remove(self, line: CalculationLine) -> None:
        self.lock()
        stored = self.lines.filter(pk=line.pk)
        if before := stored.first():
            stored.delete()
            self.line_changed(before, None)

    def line_changed(self, before: CalculationLine | None, after: CalculationLine | None) -> None:
        """Called inside the transaction that added, changed or removed a line."""

    def outcomes(self, edition: Edition, year: int) -> list[Outcome]:
        """What each line would come to under another edition or year."""
        factors = factor_set(edition)
        outcomes: list[Outcome] = []
        for line in self.lines.all():
            try:
                outcomes.append((line, calculate(line.activity, factors, year)))
            except Refusal as refusal:
                outcomes.append((line, refusal))
        return outcomes

    @transaction.atomic
    def move(self, edition: Edition, region: str, year: int) -> None:
        self.lock()
        lines = []
        for line, outcome in self.outcomes(edition, year):
            if isinstance(outcome, Refusal):
                raise Unmovable
            line.mg, line.scope, line.category = outcome.mg, outcome.scope, outcome.category
            lines.append(line)
        self.lines.model.objects.bulk_update(lines, ["mg", "scope", "category"], batch_size=500)
        self.edition, self.region, self.year = edition, region, year
        self.save()

    def lock(self) -> None:
        """Writers take turns, and each sees the edition and year that the last one left."""
        self.refresh_from_db(from_queryset=type(self)._default_manager.select_for_update())
        self.save(update_fields=["changed_at"])

    def check_total(self) -> None:
        if (self.lines.aggregate(mg=Sum(Abs("mg")))["mg"] or 0) > MOST_MG:
            text = Message(
                "With this, the total passes a thousand million tonnes. Check the units."
            )
            raise Refusal("quantity", text)

    def _columns(self, activity: Activity) -> dict[str, Any]:
        return CalculationLine.columns(activity, calculate(activity, self.factors, self.year))
