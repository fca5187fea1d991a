import uuid
from decimal import Decimal
from functools import cached_property

from django.db import models
from django.db.models import Q
from django.utils.crypto import get_random_string
from django.utils.translation import gettext as _

from calculator.activities.travel_modes import MODES, PLANE, TravelMode
from calculator.engine import Activity
from inventories.models.event import Event
from inventories.models.inventory import Inventory

MAX_ANSWERS = 20_000
MILLIONTH = Decimal("0.000001")
# A one-way journey longer than this, made on two days or more, is flagged as unlikely.
LIKELY_DAILY_KM = 200
LIKELY_KWH_PER_100_KM = (8, 40)


def new_code() -> str:
    """Short enough to type from a poster, and without the characters that look alike."""
    return get_random_string(8, "abcdefghjkmnpqrstuvwxyz23456789")


class Survey(models.Model):
    """How people travelled to an event, or how an organisation's staff get to work in a year."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    code = models.CharField(max_length=8, unique=True, default=new_code)
    event = models.OneToOneField(Event, models.CASCADE, null=True, related_name="survey")
    # The year's first version, which outlasts the later ones.
    inventory = models.OneToOneField(Inventory, models.CASCADE, null=True, related_name="survey")
    is_open = models.BooleanField(default=True)
    is_scaled = models.BooleanField(default=False)
    # For commuting only.
    staff = models.PositiveIntegerField(default=0)
    weeks = models.PositiveSmallIntegerField(default=1)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=Q(event__isnull=True) ^ Q(inventory__isnull=True),
                name="survey_of_an_event_or_an_inventory",
            )
        ]

    def __str__(self) -> str:
        return self.code

    @cached_property
    def calculation(self) -> Event | Inventory:
        """Whose edition and year the answers are calculated with."""
        if self.event:
            return self.event
        assert self.inventory
        versions = self.inventory.organisation.inventories.filter(year=self.inventory.year)
        return versions.select_related("edition").latest("version")

    @property
    def title(self) -> str:
        return self.event.name if self.event else self.calculation.organisation.name

    @property
    def headcount(self) -> int:
        return self.event.attendance if self.event else self.staff

    @property
    def category(self) -> str:
        return "other" if self.event_id else "commuting"

    @property
    def takes_answers(self) -> bool:
        calculation = self.calculation
        return self.is_open and not (isinstance(calculation, Inventory) and calculation.is_closed)

    def lock(self) -> None:
        """Writers take turns. An event's answers are also its lines, so it is locked first."""
        if self.event:
            self.event.lock()
        self.refresh_from_db(
            fields=["is_open", "is_scaled", "staff", "weeks"],
            from_queryset=Survey.objects.select_for_update(),
        )


class Answer(models.Model):
    """One person's journey, in words that hold under any edition. It has no time and no sender."""

    survey = models.ForeignKey(Survey, models.CASCADE, related_name="answers")
    # Made up for each form, so that a double tap counts once.
    token = models.UUIDField()
    mode = models.CharField(max_length=20)
    route = models.TextField(blank=True)
    km = models.DecimalField(max_digits=9, decimal_places=3)
    is_return = models.BooleanField()
    # Of the event, or of a week.
    days = models.PositiveSmallIntegerField()
    occupants = models.PositiveSmallIntegerField()
    kwh_per_100_km = models.DecimalField(max_digits=5, decimal_places=2, null=True)
    # `quantity` as an integer, for SQL to add up exactly.
    millionths = models.BigIntegerField()
    is_doubtful = models.BooleanField(default=False)
    is_dropped = models.BooleanField(default=False)

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["survey", "token"], name="answered_once")]

    def __str__(self) -> str:
        return f"{self.mode} {self.km}"

    @property
    def way(self) -> TravelMode:
        return MODES[self.mode]

    @property
    def quantity(self) -> Decimal:
        """This person's part, in the unit of their way of travelling."""
        journeys = Decimal(self.days * (2 if self.is_return else 1))
        if self.mode == PLANE:
            return journeys
        per_km = self.kwh_per_100_km / 100 if self.kwh_per_100_km else 1
        return (self.km * journeys * per_km / self.occupants).quantize(MILLIONTH)

    @property
    def doubt(self) -> str:
        """Why the journey is unlikely, or nothing."""
        least, most = LIKELY_KWH_PER_100_KM
        if self.km > self.way.likely_km:
            return _("That is a long way to travel like this.")
        if self.days > 1 and self.km > LIKELY_DAILY_KM:
            return _("That is a long journey to repeat on several days.")
        if self.kwh_per_100_km is not None and not least <= self.kwh_per_100_km <= most:
            return _("That is an unusual consumption for an electric car.")
        return ""

    def activity(self, weeks: int) -> Activity:
        return self.way.activity(self.quantity * weeks, self.route)
