"""Adding, editing and deleting a line."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from calculator.engine import Refusal
from calculator.forms import FORMS, SECTIONS
from calculator.forms.base import ActivityForm
from calculator.models import Calculation, CalculationLine, EditedMeanwhile
from calculator.report import Row, scope_shares
from calculator.wording import Wording, amount
from calculator.workspace import Workspace

RECENT_LINES = 10
get_or_post = require_http_methods(["GET", "HEAD", "POST"])


@get_or_post
def add(request: HttpRequest, workspace: Workspace[Calculation], kind: str) -> HttpResponse:
    if kind not in FORMS:
        raise Http404
    form = _form(request, workspace, kind)
    if form.submitted and form.activity and form.result:
        try:
            workspace.calculation.add(form.activity, form.cleaned_data["token"])
        except Refusal as refusal:
            form.refuse(refusal)
        else:
            messages.success(request, _("Added: %(line)s.") % {"line": _named(form)})
            return redirect(workspace.url("add", kind=kind))
    return _page(request, workspace, form)


@get_or_post
def edit(request: HttpRequest, workspace: Workspace[Calculation], line_id: int) -> HttpResponse:
    line = get_object_or_404(workspace.calculation.lines, pk=line_id)
    form = _form(request, workspace, line.kind, line)
    form.answers.setdefault("version", line.version)
    theirs = None
    if form.submitted and form.activity and form.result:
        try:
            workspace.calculation.change(line, form.activity, form.cleaned_data["version"] or 0)
        except Refusal as refusal:
            form.refuse(refusal)
        except EditedMeanwhile:
            line = get_object_or_404(workspace.calculation.lines, pk=line_id)
            theirs = row_of(workspace, line, form.wording)
            form.answers["version"] = line.version
        else:
            messages.success(request, _("Saved: %(line)s.") % {"line": _named(form)})
            return redirect(workspace.url("results") + "#lines")
    return _page(request, workspace, form, line, theirs=theirs)


@get_or_post
def delete(request: HttpRequest, workspace: Workspace[Calculation], line_id: int) -> HttpResponse:
    line = get_object_or_404(workspace.calculation.lines, pk=line_id)
    row = row_of(workspace, line, Wording())
    if request.method != "POST":
        return workspace.render(request, "calculator/delete_line.html", row=row)
    workspace.calculation.remove(line)
    messages.success(request, _("Deleted: %(line)s.") % {"line": f"{row.title}, {row.quantity}"})
    return redirect(workspace.url("results"))


def row_of(workspace: Workspace[Calculation], line: CalculationLine, wording: Wording) -> Row:
    calculation = workspace.calculation
    return Row.of(line.entry(calculation.factors, calculation.year), wording, line.pk)


def _form(
    request: HttpRequest,
    workspace: Workspace[Calculation],
    kind: str,
    line: CalculationLine | None = None,
) -> ActivityForm:
    calculation, posted = workspace.calculation, request.method == "POST"
    only_looking = "HX-Request" in request.headers or {"preview", "pick"} & request.POST.keys()
    return FORMS[kind](
        request.POST if posted else None,
        factors=calculation.factors,
        year=calculation.year,
        region=calculation.region,
        wording=Wording(),
        editing=line.entry(calculation.factors, calculation.year) if line else None,
        submitted=posted and not only_looking,
    )


def _named(form: ActivityForm) -> str:
    assert form.activity
    return (
        f"{form.wording.title(form.activity)}, {amount(form.activity.quantity, form.activity.unit)}"
    )


def _page(
    request: HttpRequest,
    workspace: Workspace[Calculation],
    form: ActivityForm,
    line: CalculationLine | None = None,
    **context: Any,
) -> HttpResponse:
    lines = workspace.calculation.lines
    totals = lines.kg_by_scope()
    if result := form.result:
        totals[result.scope] += result.kg
        if line:
            totals[line.scope] -= line.kg
        context |= {
            "working": form.wording.working(result),
            "warnings": form.wording.warnings(result),
            "category": form.wording.name("category", result.category),
        }
    context |= {"form": form, "scopes": scope_shares(totals.items()), "total": sum(totals.values())}
    if "HX-Request" in request.headers:
        return workspace.render(request, "calculator/line_form.html#entry", **context)
    index = next(i for i, section in enumerate(SECTIONS) if form.kind in section.kinds)
    recent = lines.filter(kind__in=SECTIONS[index].kinds).order_by("-pk")[:RECENT_LINES]
    return workspace.render(
        request,
        "calculator/line_form.html",
        section=SECTIONS[index],
        next_section=next(iter(SECTIONS[index + 1 :]), None),
        rows=[] if line else [row_of(workspace, each, form.wording) for each in recent],
        **context,
    )
