"""From the database to the engine: the library as it stood at one moment."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import lru_cache

from django.db.models import Exists, Max, OuterRef, Q, QuerySet

from factors.definitions.factorset import PlainFactor
from factors.definitions.library import ENERGY_CONTENT, FIRST_LIBRARY_ID, INFLATION
from factors.models import LibraryEdition, LibraryFactor
from factors.text.languages import translations

# The pin of a calculation that is older than the library. It takes each factor's first value.
BEFORE_THE_LIBRARY = datetime(2000, 1, 1, tzinfo=UTC)
_EDITION_PREFIX = "library:"


def latest_publication() -> datetime:
    """What a new calculation pins."""
    latest: datetime | None = LibraryEdition.objects.aggregate(at=Max("published_at"))["at"]
    return latest or BEFORE_THE_LIBRARY


def editions_seen_from(pin: datetime) -> QuerySet[LibraryEdition]:
    """The revisions that were current at the pin, and all that came later."""
    newer = LibraryEdition.objects.filter(
        key=OuterRef("key"), revision__gt=OuterRef("revision"), published_at__lte=pin
    )
    return LibraryEdition.objects.filter(~Exists(newer), ~Q(published_at=None))


@dataclass(frozen=True)
class PinnedLibrary:
    """What the library had at the pin stays as it was. What it gained later can be used too, at
    the value that it was first published with, so no later publication changes any answer."""

    pin: datetime

    def rows(self, activity: str, type_: str) -> Sequence[PlainFactor]:
        try:
            return _rows_at(self.pin, activity, type_)
        except LookupError:
            return ()


class CurrentLibrary:
    """For what is calculated and not stored. Each look-up asks for the latest publication."""

    def rows(self, activity: str, type_: str) -> Sequence[PlainFactor]:
        return PinnedLibrary(latest_publication()).rows(activity, type_)


@lru_cache(maxsize=16384)
def _rows_at(pin: datetime, activity: str, type_: str) -> tuple[PlainFactor, ...]:
    """Raises LookupError for none, so that the cache does not keep what may yet be published."""
    if not _is_published(latest_publication(), activity, type_):
        raise LookupError
    stored = LibraryFactor.objects.filter(
        activity=activity, type=type_, edition__in=editions_seen_from(pin)
    )
    rows = list(stored.select_related("edition").order_by("edition__published_at", "pk"))
    if not rows:
        raise LookupError
    until = max(pin, rows[0].edition.published_at or pin)
    return tuple(
        plain_library_factor(row) for row in rows if (row.edition.published_at or pin) <= until
    )


@lru_cache(maxsize=16384)
def _is_published(latest: datetime, activity: str, type_: str) -> bool:
    """Most fuels are looked for under several names, so a miss has to be cheap."""
    published = LibraryFactor.objects.filter(edition__published_at__lte=latest)
    return published.filter(activity=activity, type=type_).exists()


def plain_library_factor(factor: LibraryFactor) -> PlainFactor:
    measure, unit = {
        INFLATION: (INFLATION, factor.unit),
        ENERGY_CONTENT: ("calorific-value", f"MJ/{factor.unit}"),
    }.get(factor.activity, ("CO2e", f"kg/{factor.unit}"))
    return PlainFactor(
        id=FIRST_LIBRARY_ID + factor.pk,
        activity=factor.activity,
        type=factor.type,
        measure=measure,
        value=factor.value,
        unit=unit,
        document=factor.edition.citation,
        table=factor.source_row,
        note=translations(factor, "note"),
        doubtful=factor.doubtful,
        stand_in=factor.stand_in,
        edition=f"{_EDITION_PREFIX}{factor.edition_id}",
        published_for=factor.year,
        country=factor.edition.country,
        ghg_category=factor.ghg_category,
    )


def has_newer_values(pin: datetime, cited: Iterable[int]) -> bool:
    """Whether anything was published after the pin for the things that these factors are for."""
    used = {(factor.activity, factor.type) for factor in library_factors(cited).values()}
    if not used:
        return False
    pinned, latest = PinnedLibrary(pin), PinnedLibrary(latest_publication())
    return any(
        [row.id for row in pinned.rows(*each)] != [row.id for row in latest.rows(*each)]
        for each in used
    )


def library_factors(ids: Iterable[int]) -> dict[int, PlainFactor]:
    """Those of the ids that are the library's. With none, there is no query."""
    keys = {each - FIRST_LIBRARY_ID for each in ids if each > FIRST_LIBRARY_ID}
    if not keys:
        return {}
    stored = LibraryFactor.objects.select_related("edition").in_bulk(keys)
    return {factor.id: factor for factor in map(plain_library_factor, stored.values())}


def library_editions(cited: Iterable[str]) -> list[LibraryEdition]:
    """Given the `edition` of each factor used."""
    keys = [each.removeprefix(_EDITION_PREFIX) for each in cited if _EDITION_PREFIX in each]
    return list(LibraryEdition.objects.filter(pk__in=keys)) if keys else []
