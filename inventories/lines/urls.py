from django.urls import URLPattern, path

from inventories.access import inventory_gate
from inventories.lines import bulk, views

of_inventory: list[URLPattern] = [
    path("lines/", inventory_gate(views.lines, False), name="lines"),
    path("lines/bulk/", inventory_gate(bulk.bulk, True), name="bulk"),
    path("lines/<int:line_id>/evidence/", inventory_gate(views.evidence, False), name="evidence"),
]
of_organisation: list[URLPattern] = []
at_root: list[URLPattern] = []
