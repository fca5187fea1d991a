"""Loading statistics, calculating and publishing, in the admin."""

from dataclasses import asdict
from typing import Any, cast

from django.contrib import admin, messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from accounts.models import User
from factors.text.vocabulary import vocabulary
from infrastructure.downloads import attachment
from infrastructure.job_progress import poll
from infrastructure.jobs import BUSY
from sheets.uploads import SpreadsheetForm
from territories import runs
from territories.engine import REGION, YEARS
from territories.forms.officials import MatchingForm, PublishRunForm, RunForm
from territories.forms.own_figures import planning_years
from territories.models import Run, Upload
from territories.reading.figures import StatisticsMatching
from territories.results.amounts import ALL, METRICS, amount
from territories.results.footprint import PlaceFootprint
from territories.statistics import inputs, invented, uploads
from territories.statistics.checklist import checklist, uncovered_years
from territories.text.indicators import INPUTS
from territories.text.wording import SOURCE_NAMES


def _page(request: HttpRequest, name: str, title: str, **context: Any) -> HttpResponse:
    context = {**admin.site.each_context(request), "title": title, **context}
    return render(request, f"admin/territories/{name}.html", context)


def overview(request: HttpRequest) -> HttpResponse:
    form = (
        SpreadsheetForm(request.POST, request.FILES)
        if request.method == "POST"
        else SpreadsheetForm()
    )
    if form.is_valid():
        upload = Upload.objects.create(
            name=form.file_name,
            file=form.content,
            is_small=form.is_small,
            actor=cast(User, request.user),
        )
        upload.start(uploads.examine, now=upload.is_small)
        if not upload.has_failed:
            return redirect("statistics:upload", upload.pk)
        form.add_error("file", upload.error)
        upload.delete()
    dataset, _origins = runs.loaded_statistics()
    # The years worth calculating are those with a population, since sharing and estimates need it.
    given = {int(year) for years in dataset.values() for year in years}.intersection(YEARS)
    peopled = given.intersection(map(int, dataset.get("population", ())))
    known = sorted(peopled or given) or [YEARS[0], invented.YEARS[-1]]
    shown = given | {planning_years()[0]}
    # Newest first, since a narrow screen shows only the first few.
    years = range(max(shown), min(shown) - 1, -1)
    return _page(
        request,
        "overview",
        _("Municipal footprints"),
        form=form,
        run_form=RunForm(initial={"first_year": known[0], "last_year": known[-1]}),
        has_statistics=bool(dataset),
        years=years,
        checklist=checklist(dataset),
        coverage=inputs.coverage(dataset, years),
        uploads=Upload.objects.light().defer("preview", "matching"),
        runs=Run.objects.light().defer("origins"),
    )


@require_safe
def template(request: HttpRequest, group: str) -> HttpResponse:
    if group not in INPUTS:
        raise Http404
    workbook = inputs.template(group, timezone.localdate().year - 1, vocabulary())
    return attachment(workbook, f"petjada {group}.xlsx")


def upload(request: HttpRequest, upload_id: int) -> HttpResponse:
    found = get_object_or_404(Upload.objects.light(), pk=upload_id)
    label, names = _("Reading the file…"), vocabulary()
    if polled := poll(request, found, label):
        return polled
    form = None
    if found.preview and not found.is_busy and not found.loaded_at:
        # Ignore a form made for an earlier preview, since its boxes were numbered differently.
        posted = request.POST if request.POST.get("seen") == str(found.run) else None
        form = MatchingForm(posted, found.preview, StatisticsMatching(**found.matching), names)
        if form.is_valid():
            if "load" in request.POST and not form.has_changed() and uploads.load(found):
                messages.success(request, _("“%(name)s” is loaded.") % {"name": found.name})
                return redirect("statistics:overview")
            found.start(uploads.examine, now=found.is_small, matching=asdict(form.matched()))
            messages.info(request, _("Nothing is loaded yet. Check the preview."))
            return redirect("statistics:upload", found.pk)
    return _page(request, "upload", found.name, upload=found, form=form, label=label, names=names)


def remove_upload(request: HttpRequest, upload_id: int) -> HttpResponse:
    found = get_object_or_404(Upload.objects.light(), pk=upload_id)
    if request.method == "POST":
        found.delete()
        return redirect("statistics:overview")
    text = _("Its figures stop counting in new calculations. Those already made do not change.")
    return _page(request, "remove", found.name, text=text)


@require_POST
def calculate(request: HttpRequest) -> HttpResponse:
    """Starts a run, or goes to the same one if a double click has already started it."""
    is_invented, form = "invented" in request.POST, RunForm(request.POST)
    if not is_invented and not form.is_valid():
        return redirect("statistics:overview")
    years = invented.YEARS if is_invented else form.years
    same = Run.objects.filter(
        invented=is_invented, first_year=years[0], last_year=years[-1]
    ).light()
    begun = same.filter(state__in=BUSY).first() or (
        same.published().first() if is_invented else None
    )
    return redirect("statistics:run", (begun or runs.start(years, is_invented=is_invented)).pk)


def run(request: HttpRequest, run_id: int) -> HttpResponse:
    found, label = get_object_or_404(Run.objects.light(), pk=run_id), _("Calculating…")
    if polled := poll(request, found, label):
        return polled
    form = PublishRunForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        if runs.publish(found, cast(User, request.user), form.cleaned_data["remark"]):
            messages.success(request, _("The results are published."))
        return redirect("statistics:run", found.pk)
    context: dict[str, Any] = {"run": found, "form": form, "label": label}
    if found.calculated_at:
        region = PlaceFootprint(found, REGION, found.usual_year)
        record = region.record
        context["totals"] = [(year, amount(record, METRICS[ALL], year)) for year in found.years]
        context["uncovered"] = [] if found.invented else uncovered_years(found)
        context["sources"] = [
            (
                region.row(key, SOURCE_NAMES[key], [key]),
                [
                    (record["sources"][key]["estimated"][at], places, amount(record, [key], year))
                    for at, (year, places) in enumerate(
                        zip(found.years, record["municipalities"], strict=True)
                    )
                ],
            )
            for metric in ("all", "sinks", "fossil", "renewables")
            for key in METRICS[metric]
        ]
    return _page(request, "run", str(found), **context)


def remove_run(request: HttpRequest, run_id: int) -> HttpResponse:
    found = get_object_or_404(Run.objects.light(), pk=run_id)
    if request.method == "POST":
        found.delete()
        return redirect("statistics:overview")
    text = _("Its results, and any copies made from them, will be deleted.")
    return _page(request, "remove", str(found), text=text)
