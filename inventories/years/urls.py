from django.urls import URLPattern, path

from calculator.views import results
from inventories.access import inventory_gate

of_inventory: list[URLPattern] = [
    path("compare/", inventory_gate(results.results, False), name="compare"),
    path("next-year/", inventory_gate(results.results, False), name="next-year"),
]
of_organisation: list[URLPattern] = []
at_root: list[URLPattern] = []
