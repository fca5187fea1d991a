import secrets
from datetime import datetime, timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone

from factors.factorset import FactorSet
from factors.models import Edition
from factors.store import factor_set

KEPT_FOR = timedelta(days=400)


def new_key() -> str:
    return secrets.token_urlsafe(16)


class HouseholdQuerySet(models.QuerySet["Household"]):
    def expired(self) -> "HouseholdQuerySet":
        return self.filter(owner=None, changed_at__lt=timezone.now() - KEPT_FOR)


class Household(models.Model):
    """A year's answers. The result is not stored: the pinned edition gives it again."""

    # Whoever has it can open the household, until it is saved to an account.
    key = models.CharField(max_length=22, unique=True, default=new_key)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="households"
    )
    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    region = models.CharField(max_length=5)
    year = models.PositiveSmallIntegerField()
    people = models.PositiveSmallIntegerField()
    # By step, as `StepForm.as_stored` writes them. A skipped step has none.
    answers = models.JSONField(default=dict)
    # The same, for what was typed and not yet sent. It counts for nothing.
    unsent = models.JSONField(default=dict)
    version = models.PositiveIntegerField(default=1)
    changed_at = models.DateTimeField(auto_now=True, db_index=True)

    objects = HouseholdQuerySet.as_manager()

    class Meta:
        ordering = ["year", "pk"]

    def __str__(self) -> str:
        return f"{self.region} {self.year}"

    @property
    def factors(self) -> FactorSet:
        return factor_set(self.edition)

    @property
    def expires_at(self) -> datetime | None:
        return None if self.owner_id else self.changed_at + KEPT_FOR
