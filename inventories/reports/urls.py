from django.urls import URLPattern, path

from calculator.views import results
from inventories.access import inventory_gate

of_inventory: list[URLPattern] = [
    path("results/", inventory_gate(results.results, False), name="results"),
    path("report.pdf", inventory_gate(results.report_pdf, False), name="pdf"),
    path("report/", inventory_gate(results.results, False), name="report"),
]
of_organisation: list[URLPattern] = []
at_root: list[URLPattern] = []
