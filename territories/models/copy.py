from django.db import models

from accounts.models.link import ByPrivateLink
from factors.models import Edition
from territories.models.run import Run

_CONFIRMED = "confirmed"


class Copy(ByPrivateLink):
    """A planner's own figures for one municipality, applied to a run without changing it.

    Where no run suits, it has none, and pins its own edition.
    """

    run = models.ForeignKey(Run, models.CASCADE, related_name="copies", null=True)
    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+", null=True)
    place = models.CharField(max_length=60)
    # A `Given`.
    figures = models.JSONField(default=dict)
    # The amount and unit that were typed for converted figures, by indicator and year. It
    # also marks the years that are confirmed, so that new figures for a year remove its mark.
    typed = models.JSONField(default=dict)
    # The name of the council's electricity supplier, by year.
    suppliers = models.JSONField(default=dict)
    # Both packed: the `PlaceRecord` with those figures, and a `SourceExplanation` for each year and
    # source.
    record = models.BinaryField()
    explanations = models.BinaryField()

    def __str__(self) -> str:
        return self.place

    def confirm(self, year: int) -> None:
        """Records that the year's figures are right, however unusual."""
        self.typed.setdefault(_CONFIRMED, {})[str(year)] = True
        self.save()

    def is_confirmed(self, year: int) -> bool:
        return str(year) in self.typed.get(_CONFIRMED, {})

    @property
    def years(self) -> list[int]:
        """Its run's, or else those that have a population."""
        return list(self.run.years) if self.run else sorted(map(int, self.figures["population"]))

    @property
    def usual_year(self) -> int:
        """The year shown first: the latest with a population, published or the planner's."""
        return max([self.base.usual_year, *map(int, self.figures.get("population", ()))])

    @property
    def base(self) -> Run:
        """Its run, or else an unsaved one with no statistics, over the years that it has."""
        if self.run:
            return self.run
        return Run(
            edition_id=self.edition_id,
            first_year=self.years[0],
            last_year=self.years[-1],
            with_estimates=True,
        )
