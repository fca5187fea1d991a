"""A planner's own figures: over published results, or alone where there are none."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from accounts.access import get_or_post
from factors.store import territorial_edition
from infrastructure.htmx import htmx
from territories.forms.own_figures import OwnFiguresForm, planning_years
from territories.models import Copy, Run
from territories.places import ISO_CODE, atlas
from territories.results.footprint import PlaceFootprint
from territories.runs import calculate_copy

MAX_FOUND = 12


@require_safe
def choose_town(request: HttpRequest) -> HttpResponse:
    query, places = request.GET.get("q", "").strip(), atlas()
    codes = [c for c in places.search(query, MAX_FOUND) if c in places.territory.province_of]
    context = {"query": query, "found": [(code, places.name(code)) for code in codes]}
    if htmx(request).target == "found":
        return render(request, "territories/parts/search.html#found", context)
    has_results = Run.objects.published().exists()
    return render(request, "territories/choose_town.html", context | {"has_results": has_results})


@get_or_post
def start(request: HttpRequest, place: str) -> HttpResponse:
    if place not in atlas().territory.province_of:
        raise Http404
    return _ask(request, Copy(place=place, edition=territorial_edition(ISO_CODE)), None)


@get_or_post
def own_figures(request: HttpRequest, footprint: PlaceFootprint) -> HttpResponse:
    run, year = footprint.run, footprint.year
    if not footprint.is_municipality or (run.pk and not run.published_at):
        raise Http404
    if footprint.copy and "confirm" in request.POST:
        footprint.copy.confirm(year)
        return redirect(f"{footprint.url()}?year={year}")
    if run.pk is None:
        # A copy without a run can be given more years.
        year = next((y for y in planning_years() if str(y) == request.GET.get("year")), year)
    return _ask(request, footprint.copy or Copy(run=run, place=footprint.place), year, footprint)


def _ask(
    request: HttpRequest, copy: Copy, year: int | None, shown: PlaceFootprint | None = None
) -> HttpResponse:
    form = OwnFiguresForm(request.POST if request.method == "POST" else None, copy, year)
    if not form.is_valid():
        context = {"form": form, "name": atlas().name(copy.place), "year": year, "run": copy.run}
        context |= {"footprint": shown, "groups": form.groups(request.GET.get("sector", ""))}
        if shown is None:
            published = Run.objects.light().published_real().first()
            context |= {"place": copy.place, "published": published}
        return render(request, "territories/own_figures.html", context)
    calculate_copy(form.changed_copy())
    footprint = PlaceFootprint(copy.base, copy.place, int(form.year), copy)
    return redirect(f"{footprint.url()}?year={footprint.year}")
