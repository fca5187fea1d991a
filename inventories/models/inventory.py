from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Organisation, User
from calculator.models import Calculation, CalculationLine
from inventories.models.history import Change
from inventories.models.site import Site


class Closed(PermissionDenied):
    def __init__(self) -> None:
        super().__init__(_("This inventory is closed. Reopen it to make a new version."))


class Inventory(Calculation):
    """One version of an organisation's year. Once closed, it never changes."""

    class Indicator(models.TextChoices):
        STAFF = "staff", _("Staff")
        AREA = "area", _("Floor area, in m²")
        TURNOVER = "turnover", _("Turnover, in euros")
        INHABITANTS = "inhabitants", _("Inhabitants")

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="inventories")
    version = models.PositiveSmallIntegerField(default=1)
    # False once a later version of the same year exists.
    is_current = models.BooleanField(default=True)
    closed_at = models.DateTimeField(null=True, blank=True)

    boundaries = models.TextField(_("boundaries"), max_length=4000, blank=True)
    indicator = models.CharField(
        _("activity indicator"), max_length=20, choices=Indicator, blank=True
    )
    indicator_value = models.DecimalField(max_digits=15, decimal_places=2, null=True, blank=True)

    # Who is changing it in this request, for the history.
    actor: User | None = None

    class Meta:
        ordering = ["-year", "-version"]
        constraints = [
            models.UniqueConstraint(
                fields=["organisation", "year"],
                condition=models.Q(is_current=True),
                name="one_current_inventory_a_year",
            )
        ]

    def __str__(self) -> str:
        return f"{self.organisation} {self.year}"

    @property
    def is_closed(self) -> bool:
        return self.closed_at is not None

    def year_is_taken(self, year: int) -> bool:
        return self.organisation.inventories.filter(year=year).exclude(year=self.year).exists()

    def lock(self) -> None:
        super().lock()
        if self.is_closed:
            raise Closed

    def record(self, code: str, **data: Any) -> None:
        """Call it inside the transaction that makes the change."""
        Change.objects.record(self.organisation, self.actor, code, inventory=self, **data)

    def line_changed(self, before: CalculationLine | None, after: CalculationLine | None) -> None:
        if after:
            Site.objects.add_missing(self.organisation, [after.site])
        self.record("line", before=_as_data(before), after=_as_data(after))


def _as_data(line: CalculationLine | None) -> dict[str, Any] | None:
    names = ("source", "whole", "fraction", "site", "date", "note", "mg")
    return None if line is None else {name: getattr(line, name) for name in names}
