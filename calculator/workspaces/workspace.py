"""A calculation as one user may work on it.

The public calculator and inventories share their pages. They differ only in the gate: the decorator
that checks access and turns a request into a workspace.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from accounts.models import Membership
from calculator.engine.summary import CalculatedActivity
from calculator.forms import SECTIONS, FormSection
from calculator.models import Calculation, CalculationLine
from calculator.results.report import Report

Worked = TypeVar("Worked", bound=Calculation, covariant=True)


@dataclass(frozen=True)
class Workspace(Generic[Worked]):
    calculation: Worked
    title: str
    namespace: str
    url_arguments: Mapping[str, Any] = field(default_factory=dict)
    can_write: bool = True
    # The template that every page of the workspace extends.
    layout: str = "calculator/workspace.html"
    # Set when the calculation is an organisation's.
    membership: Membership | None = None
    # The route of the page that lists the lines.
    lines_route: str = "results"
    # The names that the line form suggests for a site.
    sites: Iterable[str] = ()
    sections: Sequence[FormSection] = SECTIONS
    # Scopes belong to an organisation's inventory, and mean nothing for an event.
    hides_scopes: bool = False
    # Gives the warnings that depend on other data, such as last year's quantity. It takes the new
    # activity and the stored line that it replaces.
    doubts: Callable[[CalculatedActivity, CalculationLine | None], list[str]] = (
        lambda entry, stored: []
    )

    def url(self, name: str, **arguments: Any) -> str:
        return reverse(f"{self.namespace}:{name}", kwargs={**self.url_arguments, **arguments})

    def suggested_answers(self, kind: str) -> Mapping[str, str]:
        """What a new line's form fills in as its questions appear."""
        return {}

    def report(self) -> Report:
        return Report.of(self.calculation, self.title)

    def render(self, request: HttpRequest, template: str, **context: Any) -> HttpResponse:
        return render(request, template, {"workspace": self, "sections": self.sections, **context})


WorkspaceView = Callable[..., HttpResponse]
# Wraps a view that takes a workspace. The flag says whether the view can change anything.
Gate = Callable[[WorkspaceView, bool], Callable[..., HttpResponse]]
