"""What the admin's own pages have in common."""

from typing import Any

from django.contrib import admin
from django.contrib.auth.decorators import permission_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from factors.models import Edition

for_officials = permission_required(
    ["factors.change_edition", "factors.change_factor"], raise_exception=True
)


def admin_page(request: HttpRequest, name: str, title: str, **context: Any) -> HttpResponse:
    context = {**admin.site.each_context(request), "title": title, **context}
    return render(request, f"admin/factors/{name}.html", context)


def log(request: HttpRequest, edition: Edition, message: str) -> None:
    """Adds a line to the edition's history."""
    admin.site.get_model_admin(Edition).log_change(request, edition, message)
