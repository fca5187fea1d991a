from django.urls import URLPattern, path

from calculator.views import results
from inventories.access import inventory_gate, organisation_gate

of_inventory: list[URLPattern] = [
    path("details/", inventory_gate(results.results, False), name="details"),
    path("history/", inventory_gate(results.results, False), name="history"),
    path("current/", inventory_gate(results.results, False), name="current"),
]
of_organisation: list[URLPattern] = [
    path("", organisation_gate(results.results, False), name="organisation"),
    path("team/", organisation_gate(results.results, False), name="team"),
    path("sites/", organisation_gate(results.results, False), name="sites"),
    path("history/", organisation_gate(results.results, False), name="organisation-history"),
]
at_root: list[URLPattern] = []
