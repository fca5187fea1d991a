from django.urls import URLPattern, path

from calculator.views import lines, results, setting
from calculator.workspace import Gate


def line_routes(gate: Gate) -> list[URLPattern]:
    return [
        path("add/<slug:kind>/", gate(lines.add, True), name="add"),
        path("lines/<int:line_id>/", gate(lines.edit, True), name="edit"),
        path("lines/<int:line_id>/delete/", gate(lines.delete, True), name="delete"),
        path("factors/", gate(setting.change_setting, True), name="setting"),
    ]


def workspace_routes(gate: Gate) -> list[URLPattern]:
    """For a workspace that has no results page or report of its own."""
    return [
        *line_routes(gate),
        path("results/", gate(results.results, False), name="results"),
        path("report.pdf", gate(results.report_pdf, False), name="pdf"),
    ]
