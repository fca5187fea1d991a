"""The tabs above an inventory's and an organisation's pages. The request picks the current one."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from django import template
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from accounts.models import Membership
from calculator.templatetags.calculation import kind_name
from inventories.access import InventoryWorkspace
from inventories.models import Import

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

register = template.Library()

# On a phone, a tab with more pages than this keeps them behind a button.
MAX_UNFOLDED_PAGES = 3


class Tab(NamedTuple):
    label: "StrOrPromise"
    url: str
    # The tab also stands for the other pages whose views are in these packages or modules.
    views: str | tuple[str, ...] = ()
    # It also stands for the URLs that start with one of these.
    other_urls: tuple[str, ...] = ()
    pages: Sequence["Tab"] = ()


@register.inclusion_tag("inventories/tabs.html", takes_context=True)
def inventory_tabs(
    context: template.Context, request: HttpRequest, workspace: InventoryWorkspace
) -> dict[str, Any]:
    tabs = _inventory_tabs(workspace)
    everything = [each for tab in tabs for each in (*tab.pages, tab)]
    found = _current(request, everything)
    # Bills are reviewed at the same addresses as files.
    if isinstance(batch := context.get("batch"), Import) and batch.is_of_bills:
        found = next((each for each in everything if each.url == workspace.url("bills")), found)
    current = next((tab for tab in tabs if found == tab or found in tab.pages), None)
    pages = current.pages if current else ()
    return {
        "tabs": tabs,
        "current": current,
        "pages": pages,
        "current_page": found,
        "current_form": next(
            (f for page in pages for f in page.pages if f.url == request.path), None
        ),
        "is_folded": len(pages) > MAX_UNFOLDED_PAGES,
    }


def _inventory_tabs(workspace: InventoryWorkspace) -> list[Tab]:
    url, inventory = workspace.url, workspace.calculation
    earlier = inventory.organisation.inventories.filter(year__lt=inventory.year)
    has_to_do = not inventory.is_closed and earlier.exists()
    # Those who cannot add anything find these two under Lines.
    inputs = [
        Tab(pgettext("tab", "Files"), url("imports"), "inventories.imports"),
        *([Tab(_("To do"), url("to-do"))] if has_to_do else []),
    ]
    lines = [
        Tab(_("All lines"), url("lines"), "inventories.years.views.shared_bills"),
        *([] if workspace.can_write else inputs),
        Tab(pgettext("tab", "History"), url("history")),
    ]
    results = [
        Tab(pgettext("tab", "Footprint"), url("results")),
        Tab(pgettext("tab", "Scope 3"), url("scope-3"), other_urls=(url("upstream"),)),
        Tab(pgettext("tab", "Compare"), url("compare"), "inventories.years"),
        Tab(_("Data quality"), url("uncertainty"), other_urls=(url("results") + "quality/",)),
        Tab(_("Reduction plan"), reverse("inventories:plan", args=[inventory.organisation_id])),
    ]
    report = [
        Tab(_("Download and close"), url("report")),
        Tab(
            pgettext("tab", "Details"),
            url("details"),
            ("calculator.views.factor_context", "inventories.views"),
        ),
        Tab(pgettext("tab", "Checklist"), url("checklist")),
        Tab(_("National register"), url("register")),
        Tab(_("Standards’ tables"), url("standards")),
    ]
    return [
        Tab(pgettext("tab", "Overview"), url("overview")),
        *([_add_tab(workspace, inputs)] if workspace.can_write else []),
        Tab(_("Lines"), url("lines"), pages=lines),
        Tab(_("Results"), url("results"), pages=results),
        Tab(pgettext("tab", "Report"), url("report"), pages=report),
    ]


def _add_tab(workspace: InventoryWorkspace, inputs: Sequence[Tab]) -> Tab:
    forms = []
    for section in workspace.sections:
        kinds = [Tab(kind_name(kind), workspace.url("add", kind=kind)) for kind in section.kinds]
        first, *others = (kind.url for kind in kinds)
        forms.append(
            Tab(section.label, first, other_urls=tuple(others), pages=kinds if others else ())
        )
    survey = reverse("events:commuting", args=[workspace.calculation.pk])
    bills = Tab(pgettext("tab", "Bills"), workspace.url("bills"), "inventories.bills")
    pages = [bills, *inputs, *forms, Tab(_("Commuting survey"), survey, "inventories.events")]
    return Tab(pgettext("tab", "Add"), forms[0].url, "calculator.views.search", pages=pages)


@register.inclusion_tag("inventories/organisation_tabs.html")
def organisation_tabs(request: HttpRequest, membership: Membership) -> dict[str, Any]:
    def url(name: str) -> str:
        return reverse(f"inventories:{name}", args=[membership.organisation_id])

    tabs = [
        Tab(_("Organisation"), url("organisation"), "inventories.organisations.views.organisation"),
        Tab(_("Team"), url("team")),
        Tab(_("Sites"), url("sites")),
        Tab(_("Own factors"), url("saved-factors")),
        Tab(_("Reduction plan"), url("plan"), "inventories.plans"),
        *([Tab(_("API tokens"), url("tokens"), "inventories.api")] if membership.is_owner else []),
        Tab(pgettext("tab", "History"), url("organisation-history")),
    ]
    return {"tabs": tabs, "current": _current(request, tabs)}


def _current(request: HttpRequest, tabs: Sequence[Tab]) -> Tab | None:
    """The tab with the request's URL, or with the longest start of it, or with its view.

    The first tab's URL is a prefix of all the others, so it must match exactly.
    """
    module = request.resolver_match.func.__module__ if request.resolver_match else ""
    longest_first = sorted(tabs[1:], key=lambda tab: -len(tab.url))
    candidates = [
        *(tab for tab in tabs if request.path == tab.url),
        *(tab for tab in tabs if request.path.startswith(tab.other_urls)),
        *(tab for tab in longest_first if request.path.startswith(tab.url)),
        *(tab for tab in tabs if module.startswith(tab.views)),
    ]
    return next(iter(candidates), None)
