"""What the views of an organisation's pages share."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from accounts.models import Membership
from inventories.models import Change


def show(
    request: HttpRequest, membership: Membership, page: str, /, **context: Any
) -> HttpResponse:
    template = f"inventories/organisations/{page}.html"
    return render(request, template, {"membership": membership, **context})


def go_to(membership: Membership, route: str) -> HttpResponse:
    return redirect(f"inventories:{route}", membership.organisation_id)


def record(by: Membership, code: str, **data: Any) -> None:
    Change.objects.record(by.organisation, by.user, code, **data)
