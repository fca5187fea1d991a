from django.urls import URLPattern, URLResolver, path
from django.views.generic import RedirectView

from inventories.access import organisation_gate
from inventories.api import tokens, v1

of_inventory: list[URLPattern] = []
of_organisation: list[URLPattern] = [
    path("tokens/", organisation_gate(tokens.tokens, True, owner=True), name="tokens"),
    path(
        "tokens/<int:token_id>/revoke/",
        organisation_gate(tokens.revoke, True, owner=True),
        name="revoke_token",
    ),
]
at_root: list[URLPattern | URLResolver] = [
    path("api/v1/", RedirectView.as_view(pattern_name="inventories:api:openapi-view")),
    path("api/v1/", v1.api.urls),
    path("api/v1/<path:rest>", v1.unknown_address),
]
