from collections.abc import Collection

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import models
from django.utils.translation import gettext as _

from factors.models import Edition
from infrastructure.guards import GuardedModel, GuardedQuerySet
from infrastructure.jobs import Job


class RunPublishedError(PermissionDenied):
    def __init__(self) -> None:
        super().__init__(_("Published results never change. Calculate them again instead."))


class RunQuerySet(GuardedQuerySet["Run"]):
    def published(self) -> "RunQuerySet":
        """Published runs, real statistics before invented ones, and the latest first."""
        return self.exclude(published_at=None).order_by("invented", "-published_at")

    def published_real(self) -> "RunQuerySet":
        """Published runs of real statistics, the latest first."""
        return self.published().filter(invented=False)

    def light(self) -> "RunQuerySet":
        return self.select_related("edition").defer("statistics")


class UnpublishedOnlyModel(GuardedModel):
    """A published run and its results never change. A demonstration can still be deleted."""

    frozen_error = RunPublishedError

    class Meta:
        abstract = True

    @classmethod
    def before_change(cls, owner_ids: Collection[int]) -> None:
        runs = Run.objects.filter(pk__in=owner_ids, invented=False).select_for_update()
        if any(runs.order_by("pk").values_list("published_at", flat=True)):
            raise RunPublishedError


class Run(Job, UnpublishedOnlyModel):
    """One calculation of every place."""

    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    first_year = models.PositiveSmallIntegerField()
    last_year = models.PositiveSmallIntegerField()
    invented = models.BooleanField(default=False)
    # False for runs of release 0.1.0, whose copies must go on being calculated as they were.
    with_estimates = models.BooleanField(default=False)
    # The packed `Dataset` that it used, for planners' copies.
    statistics = models.BinaryField()
    # The names of the files that gave each indicator, by year.
    origins = models.JSONField(default=dict)
    calculated_at = models.DateTimeField(null=True)
    published_at = models.DateTimeField(null=True)
    published_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    remark = models.CharField(max_length=500, blank=True)

    objects = RunQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        if self.pk is None:
            return _("A planner’s own calculation")
        return _("Calculation %(number)s") % {"number": self.pk}

    @property
    def years(self) -> range:
        return range(self.first_year, self.last_year + 1)

    @property
    def usual_year(self) -> int:
        """The year shown first: the latest with a population, since most sectors need one."""
        peopled = self.origins.get("population", {})
        return max((year for year in self.years if str(year) in peopled), default=self.last_year)


class StoredResult(UnpublishedOnlyModel):
    owner_field = "run_id"

    objects = GuardedQuerySet.as_manager()

    class Meta:
        abstract = True


class PlaceResult(StoredResult):
    run = models.ForeignKey(Run, models.CASCADE, related_name="places")
    place = models.CharField(max_length=60)
    # Both packed: the engine's `PlaceRecord`, which is null for a plant, and the place's `Given`.
    record = models.BinaryField()
    given = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "place"], name="one_result_a_place")]

    def __str__(self) -> str:
        return self.place


class YearResult(StoredResult):
    run = models.ForeignKey(Run, models.CASCADE, related_name="by_year")
    year = models.PositiveSmallIntegerField()
    # Both packed: a `PlaceAmount` for each municipality and metric, and each source's
    # `SourceExplanation`.
    ranking = models.BinaryField()
    explanations = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "year"], name="one_result_a_year")]

    def __str__(self) -> str:
        return str(self.year)
