"""The gates to an event and to a survey's own pages."""

from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from accounts.access import membership_for
from calculator.workspaces.workspace import Workspace, WorkspaceView
from inventories.access import View, inventory_gate
from inventories.events.building import known_figures
from inventories.events.forms.lines import BUILDING_KINDS, SECTIONS
from inventories.events.tally import TONNES_FROM
from inventories.models.event import Event
from inventories.models.survey import Survey


class EventWorkspace(Workspace[Event]):
    def suggested_answers(self, kind: str) -> dict[str, str]:
        return known_figures(self.calculation, kind) if kind in BUILDING_KINDS else {}

    def render(self, request: HttpRequest, template: str, **context: Any) -> HttpResponse:
        # The line form's running total takes the unit that the results would.
        if "total" in context:
            context["in_kg"] = context["total"] < TONNES_FROM
        return super().render(request, template, **context)


def event_gate(view: WorkspaceView, write: bool) -> View:
    @login_required
    @wraps(view)
    def gated(request: HttpRequest, event_id: UUID, **arguments: Any) -> HttpResponse:
        event = get_object_or_404(Event.objects.select_related("edition"), pk=event_id)
        membership = membership_for(request, event.organisation_id, write=write)
        event.organisation = membership.organisation
        workspace = EventWorkspace(
            event,
            title=event.name,
            namespace="events",
            url_arguments={"event_id": event_id},
            can_write=membership.can_write,
            layout="inventories/events/event.html",
            membership=membership,
            sections=SECTIONS,
            hides_scopes=True,
        )
        return view(request, workspace, **arguments)

    return gated


def survey_gate(view: WorkspaceView, write: bool) -> View:
    """Goes through the gate of the survey's event or inventory. The view also takes the survey."""

    @login_required
    @wraps(view)
    def gated(request: HttpRequest, survey_id: UUID, **arguments: Any) -> HttpResponse:
        survey = get_object_or_404(Survey, pk=survey_id)
        gate = event_gate if survey.event_id else inventory_gate
        return gate(view, write)(request, survey.calculation.pk, survey=survey, **arguments)

    return gated
