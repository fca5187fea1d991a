from django.urls import URLPattern, path

from calculator.views import results
from inventories.access import inventory_gate

of_inventory: list[URLPattern] = [
    path("import/", inventory_gate(results.results, False), name="imports"),
]
of_organisation: list[URLPattern] = []
at_root: list[URLPattern] = []
