"""The pages of a place. A planner's copy has the same ones."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.access import get_or_post
from accounts.links import absolute_address
from infrastructure.pdf import pdf_response
from territories.forms.own_figures import planning_years
from territories.places import atlas
from territories.results import exports
from territories.results.explanation import estimate_figures, sectors_of
from territories.results.footprint import PlaceFootprint


def _page(
    request: HttpRequest, footprint: PlaceFootprint, name: str, **context: object
) -> HttpResponse:
    shared = {"footprint": footprint, "run": footprint.run}
    return render(request, f"territories/{name}.html", shared | context)


@require_safe
def place(request: HttpRequest, footprint: PlaceFootprint) -> HttpResponse:
    first = atlas().territory.since.get(footprint.place, 0)
    years = [year for year in planning_years() if year not in footprint.years and year >= first]
    return _page(
        request,
        footprint,
        "place",
        link=absolute_address(request, footprint.url()),
        other_years=years,
    )


@require_safe
def sector(request: HttpRequest, footprint: PlaceFootprint, sector: str) -> HttpResponse:
    sectors = sectors_of(footprint)
    if sector not in sectors:
        raise Http404
    return _page(request, footprint, "sector", sector=sectors[sector], sectors=sectors.values())


@require_safe
def pdf(request: HttpRequest, footprint: PlaceFootprint) -> HttpResponse:
    run, sectors = footprint.run, sectors_of(footprint)
    figures = estimate_figures(sectors.values())
    context = {
        "footprint": footprint,
        "run": run,
        "sectors": sectors,
        "estimate_figures": figures,
        "estimate_notes": dict.fromkeys(each.note for each in figures if each.note),
        "missing": [each for each in sectors.values() if not each.is_known],
        "today": timezone.localdate(),
        "is_official": run.published_at and not (run.invented or footprint.copy),
    }
    name = exports.file_name(run, footprint.name, footprint.year)
    return pdf_response("territories/report.html", context, name, request)


@require_safe
def download(request: HttpRequest, footprint: PlaceFootprint, extension: str) -> HttpResponse:
    run = footprint.run
    sheets = exports.explanation_sheets(footprint) if extension == "xlsx" else {}
    name = exports.file_name(run, footprint.name)
    return exports.download(run, name, extension, exports.place_rows(footprint), **sheets)


@get_or_post
def delete_copy(request: HttpRequest, footprint: PlaceFootprint) -> HttpResponse:
    assert footprint.copy
    if request.method != "POST":
        return _page(request, footprint, "delete_copy")
    footprint.copy.delete()
    messages.success(request, _("The copy was deleted."))
    if footprint.run.pk is None:
        return redirect("territories:index")
    return redirect("territories:place", footprint.run.pk, footprint.place)
