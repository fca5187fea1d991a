"""An event ready to be shown. Its results page and its PDF are both made from one."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from calculator.engine.summary import Summary
from calculator.forms import FormSection
from calculator.results.report import Report, ReportRow
from inventories.events.forms.event import year_for
from inventories.events.forms.lines import SECTIONS
from inventories.events.tally import TONNES_FROM, SurveyTally
from inventories.models.event import Event

JOURNEY_KINDS = ("road", "transit", "flight", "taxi")


@dataclass(frozen=True)
class EventArea:
    """The venue, travel, waste, water or the rest. With no rows, it is not counted."""

    section: FormSection
    rows: list[ReportRow]

    @property
    def kg(self) -> Decimal:
        return sum((row.entry.result.kg for row in self.rows), Decimal(0))


class EventReport:
    def __init__(self, event: Event) -> None:
        self.event = event
        lines = list(event.lines.all())
        entries = tuple(line.entry(event.factors, event.year) for line in lines)
        self.report = Report(event.name, event.year, event.region, event.edition, Summary(entries))
        rows = [
            ReportRow.of(entry, self.report.wording, line.pk)
            for line, entry in zip(lines, entries, strict=True)
        ]
        self.areas = _by_area(rows)

    @property
    def printed_areas(self) -> list[EventArea]:
        """The areas, cut down to the number of rows that a PDF can take."""
        return _by_area(self.report.rows)

    @property
    def total(self) -> Decimal:
        return self.report.summary.total

    @property
    def in_kg(self) -> bool:
        return self.total < TONNES_FROM

    @property
    def counts_journeys(self) -> bool:
        kinds = (row.entry.activity.kind for area in self.areas for row in area.rows)
        return bool(self.tally.counted) or any(kind in JOURNEY_KINDS for kind in kinds)

    @property
    def per_attendee(self) -> Decimal:
        return self.total / self.event.attendance

    @cached_property
    def largest_kg(self) -> Decimal:
        return max(area.kg for area in self.areas)

    @cached_property
    def tally(self) -> SurveyTally:
        return SurveyTally.of(self.event.survey)

    @property
    def is_of_another_year(self) -> bool:
        return not year_for(self.event.first_day) <= self.event.year <= self.event.last_day.year


def _by_area(rows: list[ReportRow]) -> list[EventArea]:
    largest_first = sorted(rows, key=lambda row: -row.entry.result.kg)
    return [
        EventArea(
            section, [row for row in largest_first if row.entry.activity.kind in section.kinds]
        )
        for section in SECTIONS
    ]
