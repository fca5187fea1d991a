"""Adding, editing and deleting a line."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from accounts.access import get_or_post
from calculator.engine import ActivityError
from calculator.engine.summary import CalculatedActivity
from calculator.forms.base import ActivityForm
from calculator.models import Calculation, CalculationLine, ConcurrentEditError
from calculator.results.report import ReportRow, scope_shares
from calculator.text.wording import Wording, amount
from calculator.views.line_links import add_like as add_like
from calculator.views.line_links import next_path, read_signed_activity, sign_activity, way_back
from calculator.workspaces.workspace import Workspace
from infrastructure.htmx import htmx

RECENT_LINES = 10


@get_or_post
def add(request: HttpRequest, workspace: Workspace[Calculation], kind: str) -> HttpResponse:
    like = read_signed_activity(request, workspace.calculation)
    if like and like.activity.kind != kind:
        raise Http404
    form = _form(request, workspace, kind, like, is_new=True)
    return _add(request, workspace, form, next_path(request) or workspace.url("add", kind=kind))


@get_or_post
def edit(request: HttpRequest, workspace: Workspace[Calculation], line_id: int) -> HttpResponse:
    calculation = workspace.calculation
    line = calculation.lines.filter(pk=line_id).first()
    if line is None:
        return _edit_deleted(request, workspace)
    form = _form(request, workspace, line.kind, line.entry(calculation.factors, calculation.year))
    form.answers.setdefault("version", line.version)
    context: dict[str, Any] = {}
    if form.submitted and form.activity and form.result:
        try:
            calculation.change(line, form.activity, form.cleaned_data["version"] or 0)
        except ActivityError as refusal:
            form.refuse(refusal)
        except PermissionDenied:
            context["closed"] = True
        except ConcurrentEditError:
            line = calculation.lines.filter(pk=line_id).first()
            if line is None:
                return _edit_deleted(request, workspace)
            context["theirs"] = row_of(workspace, line, form.wording)
            form.answers["version"] = line.version
        else:
            messages.success(request, _("Saved: %(line)s.") % {"line": _named(form)})
            _tell_doubts(request, workspace, form, calculation.lines.filter(pk=line_id).first())
            return redirect(way_back(request, workspace))
    return _page(request, workspace, form, line, **context)


@get_or_post
def delete(request: HttpRequest, workspace: Workspace[Calculation], line_id: int) -> HttpResponse:
    calculation, posted = workspace.calculation, request.method == "POST"
    back, seen = way_back(request, workspace), request.POST.get("version")
    with transaction.atomic():
        stored = calculation.lines.filter(pk=line_id)
        if posted and stored.exists():
            calculation.lock()
        line = stored.first()
        if line is None and seen:
            messages.success(request, _("The line had already been deleted."))
            return redirect(back)
        if line is None:
            raise Http404
        row = row_of(workspace, line, Wording())
        if posted and seen in (None, str(line.version)):
            calculation.remove(line)
            named = f"{row.title}, {row.quantity}"
            messages.success(request, _("Deleted: %(line)s.") % {"line": named})
            return redirect(back)
    return workspace.render(
        request, "calculator/delete_line.html", row=row, line=line, back=back, changed=posted
    )


def row_of(workspace: Workspace[Calculation], line: CalculationLine, wording: Wording) -> ReportRow:
    calculation = workspace.calculation
    return ReportRow.of(line.entry(calculation.factors, calculation.year), wording, line.pk)


def _add(
    request: HttpRequest,
    workspace: Workspace[Calculation],
    form: ActivityForm,
    then: str,
    **context: Any,
) -> HttpResponse:
    if form.submitted and form.activity and form.result:
        try:
            line = workspace.calculation.add(form.activity, form.cleaned_data["token"])
        except ActivityError as refusal:
            form.refuse(refusal)
        except PermissionDenied:
            context["closed"] = True
        else:
            messages.success(request, _("Added: %(line)s.") % {"line": _named(form)})
            _tell_doubts(request, workspace, form, line)
            return redirect(then)
    return _page(request, workspace, form, **context)


def _edit_deleted(request: HttpRequest, workspace: Workspace[Calculation]) -> HttpResponse:
    """Someone deleted the line while its form was open. What was typed can become a new line."""
    was = read_signed_activity(request, workspace.calculation)
    if was is None:
        raise Http404
    form = _form(request, workspace, was.activity.kind, was)
    if "was_told" in request.POST:
        return _add(request, workspace, form, way_back(request, workspace), deleted=True)
    return _page(request, workspace, form, deleted=True)


def _form(
    request: HttpRequest,
    workspace: Workspace[Calculation],
    kind: str,
    editing: CalculatedActivity | None,
    *,
    is_new: bool = False,
) -> ActivityForm:
    calculation, posted = workspace.calculation, request.method == "POST"
    forms = {form.kind: form for section in workspace.sections for form in section.forms}
    if kind not in forms:
        raise Http404
    if not posted and not workspace.can_write:
        raise PermissionDenied(_("This inventory is closed. Reopen it to make a new version."))
    only_looking = htmx(request) or {"preview", "pick"} & request.POST.keys()
    submitted = posted and not only_looking
    return forms[kind](
        request.POST if posted else None,
        factors=calculation.factors,
        year=calculation.year,
        region=calculation.region,
        wording=Wording(),
        editing=editing,
        prefilled=({"quantity": ""} if editing else {}) | request.GET.dict() if is_new else {},
        # A suggestion that the user has not seen is never saved.
        suggested=workspace.suggested_answers(kind) if is_new and not submitted else None,
        submitted=submitted,
    )


def _doubts(
    workspace: Workspace[Calculation], form: ActivityForm, line: CalculationLine | None
) -> list[str]:
    assert form.activity
    assert form.result
    return workspace.doubts(CalculatedActivity(form.activity, form.result), line)


def _tell_doubts(
    request: HttpRequest,
    workspace: Workspace[Calculation],
    form: ActivityForm,
    saved: CalculationLine | None,
) -> None:
    for doubt in _doubts(workspace, form, saved):
        messages.warning(request, doubt)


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
    totals = dict(workspace.calculation.kg_by_scope())
    if result := form.result:
        totals[result.scope] += result.kg
        upstream_kg = workspace.calculation.upstream_kg
        totals[3] += upstream_kg(form.described(), result.scope, result.category)
        if line:
            totals[line.scope] -= line.kg
            totals[3] -= upstream_kg(line.activity, line.scope, line.category)
        context |= {
            "working": form.wording.working(result),
            "warnings": [*_doubts(workspace, form, line), *form.wording.warnings(result)],
            "category": form.wording.name("category", result.category),
        }
    context.setdefault("closed", not workspace.can_write)
    context |= {
        "form": form,
        "is_new": line is None and "deleted" not in context,
        "like": sign_activity(form.editing.activity) if form.editing else "",
        "back": way_back(request, workspace),
        "scopes": scope_shares(totals.items()),
        "total": sum(totals.values()),
    }
    if htmx(request):
        return workspace.render(request, "calculator/line_form.html#entry", **context)
    sections = workspace.sections
    index = next(i for i, section in enumerate(sections) if form.kind in section.kinds)
    recent = lines.filter(kind__in=sections[index].kinds).order_by("-pk")[:RECENT_LINES]
    response = workspace.render(
        request,
        "calculator/line_form.html",
        section=sections[index],
        next_kind=sections[index].usual_kind_after(form.kind),
        next_section=next((each for each in sections[index + 1 :] if not each.is_optional), None),
        rows=[row_of(workspace, each, form.wording) for each in recent if context["is_new"]],
        **context,
    )
    if context["closed"]:
        response.status_code = 403
    return response
