from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from infrastructure.htmx import htmx
from infrastructure.paging import requested_page
from territories.forms.public import MapForm
from territories.models import Run
from territories.places import atlas, name_key
from territories.results import exports
from territories.results.ranking import Ranking
from territories.views.access import visible_run, year_asked
from territories.views.planner import MAX_FOUND, choose_town

ROWS_PER_PAGE = 25


@require_safe
@gzip_page
def index(request: HttpRequest, run_id: int | None = None) -> HttpResponse:
    published = Run.objects.published().light()
    run = published.first() if run_id is None else visible_run(request, run_id)
    if run is None:
        return choose_town(request)
    query = request.GET.get("q", "").strip()
    found = [(code, atlas().name(code)) for code in atlas().search(query, MAX_FOUND)]
    context = {"run": run, "query": query, "found": found}
    if htmx(request).target == "found":
        return render(request, "territories/parts/search.html#found", context)
    if len(found) == 1 and name_key(query) in (found[0][0], name_key(found[0][1])):
        return redirect("territories:place", run.pk, found[0][0])
    form = MapForm(request.GET, run)
    year, per_person = int(form.chosen["year"]), form.chosen["by"] == "person"
    ranking = Ranking(run, year, str(form.chosen["sector"]), per_person=per_person)
    return render(
        request,
        "territories/index.html",
        context
        | {
            "form": form,
            "year": year,
            "ranking": ranking,
            "page": requested_page(request, ranking.rows, ROWS_PER_PAGE),
            "size": atlas().size,
            "borders": [atlas().outlines[code] for code in atlas().territory.provinces],
            "other_runs": published.exclude(pk=run.pk).defer("origins"),
        },
    )


@require_safe
def download(request: HttpRequest, run_id: int, extension: str) -> HttpResponse:
    run = visible_run(request, run_id)
    year = year_asked(request, run.years, run.usual_year)
    name = exports.file_name(run, atlas().name("region"), year)
    return exports.download(run, name, extension, exports.year_rows(run, year))
