from collections import Counter

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from factors.browsing.chart import year_chart
from factors.browsing.series import all_series, series_key
from factors.definitions import factorset
from factors.definitions.library import FIRST_LIBRARY_ID
from factors.drafts.changes import identity
from factors.library.views import library_factor
from factors.models import Edition, Factor
from factors.models.factor import IDENTITY
from factors.store import factor_set, plain_factor
from factors.text import labels
from factors.text.vocabulary import vocabulary

_MAX_RELATED = 20


@require_safe
def factor(request: HttpRequest, pk: int) -> HttpResponse:
    if pk > FIRST_LIBRARY_ID:
        return library_factor(request, pk)
    published = Factor.objects.filter(edition__published_at__isnull=False)
    stored = get_object_or_404(published.select_related("edition"), pk=pk)
    edition = stored.edition
    shown, editions = plain_factor(stored, edition), list(Edition.objects.current())
    current = next(each for each in editions if each.key == edition.key)
    successors = (
        row for row in _same_type_rows(shown, current) if identity(row) == identity(shown)
    )
    own = _own_series(shown, edition)
    history = own if len(own) > 1 else _across_editions(shown, edition, editions)
    context = {
        "factor": shown,
        "edition": edition,
        "names": vocabulary(),
        "current": current,
        "successor": next(successors, None),
        "replaced": _replaced_value(stored),
        "history": history,
        "is_own_series": len(own) > 1,
        "chart": year_chart(history, shown) if len(history) > 1 else None,
        "related": _related(shown, edition),
    }
    return render(request, "factors/factor.html", context)


def _replaced_value(factor: Factor) -> tuple[factorset.PlainFactor, Edition] | None:
    """The last other value that the edition gave, and the revision that changed it."""
    if factor.edition.revision == 1:
        return None
    earlier = Factor.objects.filter(
        edition__key=factor.edition.key,
        edition__revision__lt=factor.edition.revision,
        **{column: getattr(factor, column) for column in IDENTITY},
    )
    changed_in = factor.edition
    for row in earlier.select_related("edition").order_by("-edition__revision"):
        if row.value != factor.value:
            return plain_factor(row, row.edition), changed_in
        changed_in = row.edition
    return None


def _same_type_rows(factor: factorset.PlainFactor, edition: Edition) -> list[factorset.PlainFactor]:
    return factor_set(edition).rows(factor.activity, factor.type, *labels.MEASURES)


def _own_series(factor: factorset.PlainFactor, edition: Edition) -> list[factorset.PlainFactor]:
    return all_series(_same_type_rows(factor, edition)).get(series_key(factor), [])


def _across_editions(
    factor: factorset.PlainFactor, edition: Edition, editions: list[Edition]
) -> list[factorset.PlainFactor]:
    """One value a year, and this edition's before any other's."""
    others = [other for other in editions if other.key != edition.key]
    if factor.activity == "electricity":
        # Another region's grid is not an earlier value of this one, so leave it out.
        others = [other for other in others if other.region == edition.region]
    rows = (row for each in (*reversed(others), edition) for row in _own_series(factor, each))
    by_year = {row.published_for: row for row in rows}
    return [by_year[year] for year in sorted(by_year)]


def _related(factor: factorset.PlainFactor, edition: Edition) -> list[factorset.PlainFactor]:
    """Other figures for the very same thing, such as its other gases and units."""
    same = ("vehicle", "variant", "size", "standard", "road")
    return [
        row
        for row in _same_type_rows(factor, edition)
        if row.id != factor.id
        and row.year in (None, factor.year)
        and all(getattr(row, column) == getattr(factor, column) for column in same)
    ][:_MAX_RELATED]


@require_safe
def edition(request: HttpRequest, key: str, revision: int) -> HttpResponse:
    revisions = Edition.objects.published().filter(key=key)
    shown = get_object_or_404(revisions, revision=revision)
    counts = Counter(row.activity for row in factor_set(shown).factors)
    context = {
        "edition": shown,
        "region": vocabulary().name("region", shown.region),
        "revisions": list(revisions.order_by("-revision")),
        "activities": [(key, counts[key]) for key in labels.ACTIVITIES if counts[key]],
    }
    return render(request, "factors/edition.html", context)


@require_safe
def editions(request: HttpRequest) -> HttpResponse:
    return render(request, "factors/editions.html", {"editions": Edition.objects.current()})
