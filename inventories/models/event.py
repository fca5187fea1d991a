from dataclasses import fields, replace
from typing import Any

from babel.dates import format_interval
from django.db import models
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from accounts.models import Organisation
from calculator.engine import Activity, ActivityError
from calculator.engine.phrases import Message
from calculator.engine.summary import CalculatedActivity
from calculator.models import Calculation, CalculationLine
from calculator.models.source import LineSource
from factors.definitions.factorset import FactorSet
from factors.text.languages import language
from inventories.models.apportionment import ApportionedActivity, Apportionment, explained

# Each line keeps a working of its own, so an event's pages work them out one by one.
MAX_LINES = 500


class Event(Calculation):
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="events")
    name = models.CharField(_("name"), max_length=200)
    venue = models.CharField(max_length=200, blank=True)
    first_day = models.DateField()
    last_day = models.DateField()
    attendance = models.PositiveIntegerField()
    boundaries = models.TextField(max_length=4000)

    class Meta:
        ordering = ["-first_day", "name", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @property
    def dates(self) -> str:
        """Without repeating a month or a year that both days share."""
        if self.days == 1:
            return date_format(self.first_day)
        return format_interval(self.first_day, self.last_day, "yMMMMd", locale=language())

    def extra_columns(self, activity: Activity) -> dict[str, Any]:
        kept = activity.apportionment.as_json() if isinstance(activity, ApportionedActivity) else ""
        return {"apportionment": kept}

    def check_line_count(self) -> None:
        if self.lines.count() > MAX_LINES:
            text = Message(
                "An event can have %(most)s lines at most, with those from its survey.",
                most=MAX_LINES,
            )
            raise ActivityError("quantity", text)


class EventSource(LineSource):
    calculation = models.ForeignKey(Event, models.CASCADE, related_name="sources", db_index=False)


class EventLine(CalculationLine):
    calculation = models.ForeignKey(Event, models.CASCADE, related_name="lines")
    source = models.ForeignKey(EventSource, models.DO_NOTHING, related_name="lines")
    # How the quantity was worked out from the building's year, if it was.
    apportionment = models.TextField(blank=True)

    @property
    def activity(self) -> Activity:
        plain = super().activity
        if not self.apportionment:
            return plain
        values = {field.name: getattr(plain, field.name) for field in fields(plain)}
        return ApportionedActivity(
            **values, apportionment=Apportionment.from_json(self.apportionment)
        )

    def entry(self, factors: FactorSet, year: int) -> CalculatedActivity:
        entry = super().entry(factors, year)
        return replace(entry, result=explained(entry.activity, entry.result))
