"""From the database to the engines: editions as factor sets, and which edition suits whom."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from functools import lru_cache
from operator import attrgetter
from typing import Any

from django.db.models import Q

from factors.definitions import factorset
from factors.library.store import CurrentLibrary, PinnedLibrary, library_factors
from factors.models import Edition, Factor
from factors.models.factor import IDENTITY
from factors.text.languages import LANGUAGES

NATIONAL = "ES"
_NOTES = {code: f"note_{code}" for code in LANGUAGES}
_COLUMNS = (
    *("id", *IDENTITY, "value", "document", "table", "doubtful", "stand_in", "from_copy"),
    *_NOTES.values(),
)

# A published revision never changes, so no process can hold a stale copy of one.
_published: dict[tuple[int, datetime], factorset.FactorSet] = {}


def factor_set(edition: Edition) -> factorset.FactorSet:
    if edition.published_at is None:
        return _build(edition)
    key = (edition.pk, edition.published_at)
    if key not in _published:
        _published[key] = _build(edition)
    return _published[key]


def plain_factor(factor: Factor, edition: Edition) -> factorset.PlainFactor:
    """Converts a stored factor to the form that the engines use."""
    columns = {name: getattr(factor, name) for name in _COLUMNS}
    return _from_columns(columns, edition, factor.carried_from or edition)


def _from_columns(
    columns: dict[str, Any], edition: Edition, origin: Edition
) -> factorset.PlainFactor:
    note = {code: text for code, name in _NOTES.items() if (text := columns.pop(name))}
    columns["document"] = columns["document"] or origin.citation
    published_for = columns["year"] or origin.year
    return factorset.PlainFactor(
        **columns, note=note, edition=edition.key, published_for=published_for
    )


def pinned_factor_set(edition: Edition, library_pin: datetime) -> factorset.FactorSet:
    """For whatever is stored. `factor_set` alone follows the library's latest publication."""
    return _with_library(factor_set(edition), library_pin)


@lru_cache(maxsize=128)
def _with_library(factors: factorset.FactorSet, pin: datetime) -> factorset.FactorSet:
    return replace(factors, library=PinnedLibrary(pin))


def factors_by_id(
    factors: factorset.FactorSet, cited: Iterable[int]
) -> dict[int, factorset.PlainFactor]:
    """All of the edition's and its lenders', and those of the library that are cited."""
    own = {row.id: row for layer in factors.layers for row in layer.factors}
    return own | library_factors(cited)


def _build(edition: Edition) -> factorset.FactorSet:
    # Every command waits for this, and model instances would take twice as long.
    rows = list(edition.factors.values(*_COLUMNS, "carried_from"))
    origins = Edition.objects.in_bulk({row["carried_from"] for row in rows} - {None})
    factors: Iterable[factorset.PlainFactor] = (
        _from_columns(row, edition, origins.get(row.pop("carried_from"), edition)) for row in rows
    )
    if edition.published_by_id and edition.revision > 1:
        factors = _mark_revised(factors, factor_set(_before_officials_revised(edition)))
    return factorset.FactorSet(
        key=edition.key,
        revision=edition.revision,
        citation=edition.citation,
        region=edition.region,
        year=edition.year,
        last_year=edition.last_year,
        potentials=edition.potentials,
        factors=tuple(factors),
        fallback=factor_set(edition.fallback) if edition.fallback else None,
        territorial=edition.territorial,
        library=CurrentLibrary(),
    )


def _before_officials_revised(edition: Edition) -> Edition:
    """The last earlier revision that no official published, or else the first."""
    earlier = Edition.objects.published().filter(key=edition.key, revision__lt=edition.revision)
    return earlier.filter(Q(published_by=None) | Q(revision=1)).latest("revision")


def _mark_revised(
    factors: Iterable[factorset.PlainFactor], before: factorset.FactorSet
) -> Iterator[factorset.PlainFactor]:
    """A changed value must not pass for the printed one, unless it was given a new source."""
    same_source = attrgetter(*IDENTITY, "document", "table")
    values = {same_source(row): row.value for row in before.factors}
    for row in factors:
        first = values.get(same_source(row), row.value)
        yield row if first == row.value else replace(row, revised_from=first)


def edition_for(region: str, year: int | None = None) -> Edition:
    """The edition that a new calculation gets; without a year, the most recent that suits."""
    return best_edition(list(Edition.objects.current().select_related("fallback")), region, year)


def territorial_edition(region: str) -> Edition:
    """The most recent parameters of the region's method for territories."""
    return Edition.objects.current().filter(territorial=True, region=region).latest("year", "pk")


def best_edition(editions: list[Edition], region: str, year: int | None) -> Edition:
    """The edition that best suits a region and a year, among those given."""
    editions = [edition for edition in editions if not edition.territorial]
    regional = [edition for edition in editions if edition.region == region]
    island = [edition for edition in regional if edition.own_grid]
    candidates = island or [edition for edition in editions if not edition.own_grid]
    wanted = year or max(edition.last_year for edition in candidates)
    # An edition includes all that it borrows, so it outranks its fallback even when the fallback
    # was revised later.
    lenders = {edition.fallback.key for edition in candidates if edition.fallback}

    def suitability(edition: Edition) -> tuple[object, ...]:
        started = edition.first_year <= wanted
        return (
            (
                # An edition can serve years after its last, but never years before its first.
                started,
                edition.region in (region, NATIONAL),
                -max(edition.first_year - wanted, wanted - edition.last_year, 0),
                edition.region == region,
                _recency(edition),
                not _has_successor(edition, candidates),
                edition.key not in lenders,
                edition.is_from_ministry,
                edition.published_at,
            )
            if started
            else (started, -edition.first_year)
        )

    return max(candidates, key=suitability)


def _recency(edition: Edition) -> tuple[int, int]:
    """A sort key. The ministry's workbook counts as being as recent as its fallback."""
    lenders = [edition.fallback] if edition.is_from_ministry and edition.fallback else []
    return max((each.last_year, each.year) for each in (edition, *lenders))


def _has_successor(edition: Edition, others: list[Edition]) -> bool:
    """Whether a later edition of the same series exists, as spain-2026 is for spain-2025."""
    series = edition.key.rpartition("-")[0]
    return bool(series) and any(
        other.key.rpartition("-")[0] == series and other.key > edition.key for other in others
    )
