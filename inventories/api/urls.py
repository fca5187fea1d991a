from django.urls import URLPattern, path

from calculator.views import results
from inventories.access import organisation_gate

of_inventory: list[URLPattern] = []
of_organisation: list[URLPattern] = [
    path("tokens/", organisation_gate(results.results, False), name="tokens"),
]
at_root: list[URLPattern] = []
