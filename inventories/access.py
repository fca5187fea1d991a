from collections.abc import Callable
from functools import wraps
from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from accounts.access import membership_for
from calculator.workspace import Workspace, WorkspaceView
from inventories.models import Inventory


def inventory_gate(view: WorkspaceView, write: bool) -> Callable[..., HttpResponse]:
    @login_required
    @wraps(view)
    def gated(request: HttpRequest, inventory_id: UUID, **arguments: Any) -> HttpResponse:
        inventory = get_object_or_404(Inventory.objects.select_related("edition"), pk=inventory_id)
        membership = membership_for(request, inventory.organisation_id, write=write)
        workspace = Workspace(
            inventory,
            title=membership.organisation.name,
            namespace="inventories",
            url_arguments={"inventory_id": inventory_id},
            can_write=membership.can_write,
            layout="inventories/inventory.html",
        )
        return view(request, workspace, **arguments)

    return gated
