"""The organiser's pages of an event, besides its lines and its survey."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.db.models import Sum
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from accounts.access import get_or_post
from accounts.models import User
from calculator.engine import ActivityError
from calculator.text.wording import Wording
from calculator.workspaces.workspace import WorkspaceView
from infrastructure.pdf import pdf_response
from inventories.events.access import EventWorkspace, event_gate
from inventories.events.counting import surveyed_lines
from inventories.events.forms.event import DETAILS, BoundariesForm, EventDetailsForm, NewEventForm
from inventories.events.report import EventReport
from inventories.models import Change
from inventories.models.event import Event


@require_safe
def event_list(request: HttpRequest) -> HttpResponse:
    events = Event.objects.none()
    if request.user.is_authenticated:
        events = (
            Event.objects.filter(organisation__memberships__user=request.user)
            .select_related("organisation")
            .annotate(mg=Sum("lines__mg"))
            .order_by(*Event._meta.ordering or ())
        )
    return render(request, "inventories/events/list.html", {"events": events})


@login_required
@get_or_post
def new(request: HttpRequest) -> HttpResponse:
    form = NewEventForm(request.POST or None, user=cast(User, request.user))
    if form.is_valid():
        return redirect("events:results", event_id=form.save().pk)
    return render(request, "inventories/events/new.html", {"form": form})


@get_or_post
def details(request: HttpRequest, workspace: EventWorkspace) -> HttpResponse:
    event = workspace.calculation
    initial = {name: getattr(event, name) for name in DETAILS}
    if event.days == 1:
        del initial["last_day"]
    form = EventDetailsForm(request.POST or None, initial=initial)
    if form.is_valid():
        try:
            form.update(event)
        except ActivityError as refusal:
            event.refresh_from_db()
            form.add_error("attendance", Wording().say(refusal.message))
        else:
            messages.success(request, _("The event was saved."))
            return redirect(workspace.url("results"))
    return workspace.render(request, "inventories/events/details.html", form=form)


@get_or_post
def boundaries(request: HttpRequest, workspace: EventWorkspace) -> HttpResponse:
    event = workspace.calculation
    form = BoundariesForm(request.POST or None, initial={"boundaries": event.boundaries})
    if form.is_valid():
        event.boundaries = form.cleaned_data["boundaries"]
        event.save(update_fields=["boundaries", "changed_at"])
        return redirect(workspace.url("pdf"))
    areas = EventReport(event).areas
    return workspace.render(
        request,
        "inventories/events/boundaries.html",
        form=form,
        counted=[area.section.label for area in areas if area.rows],
        left_out=[area.section.label for area in areas if not area.rows],
    )


@get_or_post
def discard(request: HttpRequest, workspace: EventWorkspace) -> HttpResponse:
    if request.method != "POST":
        return workspace.render(request, "inventories/events/discard.html")
    event = workspace.calculation
    with transaction.atomic():
        if Event.objects.filter(pk=event.pk).delete()[0]:
            user = cast(User, request.user)
            Change.objects.record(event.organisation, user, "event.deleted", name=event.name)
    messages.success(request, _("The event was deleted."))
    return redirect("events:list")


@require_safe
def results(request: HttpRequest, workspace: EventWorkspace) -> HttpResponse:
    context = _report_context(workspace.calculation)
    return workspace.render(request, "inventories/events/results.html", **context)


@require_safe
def report_pdf(request: HttpRequest, workspace: EventWorkspace) -> HttpResponse:
    event = workspace.calculation
    if not event.boundaries and workspace.can_write:
        return redirect(workspace.url("boundaries"))
    context = _report_context(event) | {"today": timezone.localdate()}
    return pdf_response("inventories/events/report.html", context, f"petjada {event.name}")


def line_gate(view: WorkspaceView, write: bool) -> Callable[..., HttpResponse]:
    """The event's gate, which also stops users from editing the lines that the survey writes."""

    @wraps(view)
    def guarded(request: HttpRequest, workspace: EventWorkspace, **arguments: Any) -> HttpResponse:
        line_id = arguments.get("line_id")
        if line_id and surveyed_lines(workspace.calculation).filter(pk=line_id).exists():
            messages.info(request, _("That line comes from the survey. Drop answers to change it."))
            return redirect(workspace.url("survey"))
        return view(request, workspace, **arguments)

    return event_gate(guarded, write)


def _report_context(event: Event) -> dict[str, Any]:
    result = EventReport(event)
    return {
        "event": event,
        "result": result,
        "report": result.report,
        "tally": result.tally,
        "in_kg": result.in_kg,
    }
