from django.urls import URLPattern, path

from calculator.views import lines, results, setting
from calculator.workspace import Gate


def workspace_routes(gate: Gate) -> list[URLPattern]:
    """The pages that every workspace has."""
    return [
        path("results/", gate(results.results, False), name="results"),
        path("report.pdf", gate(results.report_pdf, False), name="pdf"),
        path("factors/", gate(setting.change_setting, True), name="setting"),
        path("add/<slug:kind>/", gate(lines.add, True), name="add"),
        path("lines/<int:line_id>/", gate(lines.edit, True), name="edit"),
        path("lines/<int:line_id>/delete/", gate(lines.delete, True), name="delete"),
    ]
