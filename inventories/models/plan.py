from decimal import Decimal

from django.db import models

from accounts.models import Organisation
from calculator.columns import LONGEST_TEXT
from calculator.engine import Activity
from calculator.engine.measures import MEASURES, Measure
from calculator.sources import activity_from
from factors.models import Edition


class Plan(models.Model):
    """A target against the organisation's base year. Its figures are worked out when shown."""

    organisation = models.OneToOneField(Organisation, models.CASCADE, related_name="plan")
    target_year = models.PositiveSmallIntegerField()
    target_percent = models.DecimalField(max_digits=5, decimal_places=2)
    version = models.PositiveIntegerField(default=1)

    # The base year as it was when someone last accepted the plan's figures.
    accepted_year = models.PositiveSmallIntegerField()
    accepted_edition = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    accepted_mg = models.BigIntegerField()

    def __str__(self) -> str:
        return f"{self.organisation} {self.target_year}"


class PlannedMeasure(models.Model):
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="measures")
    # Sent with the form, so that a double click or a retry adds the measure once.
    token = models.UUIDField(null=True, editable=False)
    version = models.PositiveIntegerField(default=1)

    name = models.CharField(max_length=LONGEST_TEXT, blank=True)
    # The first year that has the whole saving.
    year = models.PositiveSmallIntegerField()
    # As in a line's `source`, so it outlives the lines, versions and editions of the base year.
    source = models.TextField()
    key = models.CharField(max_length=40)
    sizes = models.JSONField()
    # The saving when the plan's figures were last accepted; null if it did not count.
    accepted_mg = models.BigIntegerField(null=True)

    class Meta:
        # The order in which measures apply.
        ordering = ["year", "pk"]
        constraints = [models.UniqueConstraint(fields=["plan", "token"], name="measure_added_once")]

    def __str__(self) -> str:
        return self.name or self.key

    @property
    def measure(self) -> Measure:
        return MEASURES[self.key].from_sizes(self.sizes)

    @property
    def activity(self) -> Activity:
        """The source, with no quantity."""
        return activity_from(self.source, quantity=Decimal(0))
