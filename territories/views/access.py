"""Which run, place and year a request is about, and whether its sender may see them."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.cache import never_cache

from territories.engine import AreaLevel
from territories.models import Copy, Run
from territories.places import atlas
from territories.results.footprint import PlaceFootprint

View = Callable[..., HttpResponse]


def visible_run(request: HttpRequest, run_id: int) -> Run:
    """Officials also see what is calculated and not yet published."""
    runs = Run.objects.light().exclude(calculated_at=None)
    is_official = request.user.has_perm("factors.change_edition")
    return get_object_or_404(runs if is_official else runs.published(), pk=run_id)


def year_asked(request: HttpRequest, years: Sequence[int], usual: int) -> int:
    asked = request.GET.get("year")
    return next((year for year in years if str(year) == asked), usual)


def of_place(view: View) -> View:
    @wraps(view)
    def gated(request: HttpRequest, run_id: int, place: str, **arguments: Any) -> HttpResponse:
        run = visible_run(request, run_id)
        if atlas().territory.level_of(place) is AreaLevel.PLANT:
            raise Http404
        year = year_asked(request, run.years, run.usual_year)
        return view(request, PlaceFootprint(run, place, year), **arguments)

    return gated


def of_copy(view: View) -> View:
    @never_cache
    @wraps(view)
    def gated(request: HttpRequest, key: str, **arguments: Any) -> HttpResponse:
        copy = Copy.objects.filter(key=key).first()
        if copy is None or copy.has_expired:
            return render(request, "territories/gone.html", status=404)
        if copy.run_id:
            copy.run = Run.objects.light().get(pk=copy.run_id)
        year = year_asked(request, copy.years, copy.usual_year)
        response = view(request, PlaceFootprint(copy.base, copy.place, year, copy), **arguments)
        response["X-Robots-Tag"] = "noindex"
        return response

    return gated
