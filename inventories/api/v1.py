from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase

from inventories.api import private, public
from inventories.api.errors import handle_errors, not_found
from inventories.api.parser import ExactParser


class LocalDocs(DocsBase):
    """Swagger UI from django-ninja's own files, on a page that fits a phone and the CSP."""

    def render_page(self, request: HttpRequest, api: NinjaAPI, **arguments: Any) -> HttpResponse:
        settings = {"url": self.get_openapi_url(api, arguments), "deepLinking": True}
        return render(request, "inventories/api/docs.html", {"settings": settings})


api = NinjaAPI(
    title="Petjada API",
    version="1",
    description=(
        "Amounts are decimal strings, exact to the milligram. "
        "Texts follow `Accept-Language`: `ca` (the default), `es` or `en`."
    ),
    urls_namespace="inventories:api",
    parser=ExactParser(),
    docs=LocalDocs(),
)
api.add_router("", public.router)
api.add_router("", private.router)
handle_errors(api)


@csrf_exempt
def unknown_address(request: HttpRequest, rest: str) -> HttpResponse:
    """A program with a mistyped address gets JSON too."""
    return not_found().response()
