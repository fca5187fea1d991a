"""What a report would still lack if its inventory were closed now."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculator.text.formatting import format_integer
from inventories.access import InventoryWorkspace
from inventories.plans.progress import plan_for
from inventories.reports.report import InventoryReport
from inventories.years.slips import slips_sentence
from inventories.years.to_do import still_waiting


def shortfalls(workspace: InventoryWorkspace, report: InventoryReport) -> Iterator[tuple[str, str]]:
    """Yields each shortfall as a sentence, with the URL of the page where it can be put right."""
    inventory, url, check = workspace.calculation, workspace.url, report.exclusion_check

    def organisation_url(name: str) -> str:
        return reverse(f"inventories:{name}", args=[inventory.organisation_id])

    if not inventory.organisation.description:
        yield _("The organisation has no description."), organisation_url("organisation")
    if not inventory.boundaries:
        yield _("The boundaries are not described."), url("details")
    if not report.intensity:
        yield _("There is no activity indicator."), url("details")
    if count := len(report.unanswered):
        text = ngettext(
            "%(number)s likely omission is neither added nor excluded.",
            "%(number)s likely omissions are neither added nor excluded.",
            count,
        )
        yield text % {"number": format_integer(count)}, url("checklist")
    if report.screening.is_begun and (count := len(report.screening.to_do)):
        text = ngettext(
            "%(number)s category of scope 3 is still to do.",
            "%(number)s categories of scope 3 are still to do.",
            count,
        )
        yield text % {"number": count}, url("scope-3")
    yield from _about_bills(workspace, report)
    if waiting := still_waiting(inventory):
        yield waiting.sentence, url("to-do")
    if sentence := slips_sentence(inventory):
        yield sentence, url("to-do") + "#quantities"
    if report.figures.has_outdated_lines:
        yield _("Some lines would now come out differently."), url("lines") + "?result=outdated"
    if report.figures.lines_outside_the_year:
        yield _("Some lines are dated outside the year."), url("lines") + "?month=outside"
    for name, rows in report.partial_imports.items():
        text = _("Rows of “%(name)s” that had problems and were not imported: %(number)s.")
        yield text % {"name": name, "number": format_integer(rows)}, url("imports")
    if check.is_over:
        yield _("The exclusions come to more than 5 per cent of scopes 1 and 2."), url("details")
    if check.unestimated:
        yield _("Some exclusions have no estimate of their size."), url("details")
    plan = plan_for(inventory)
    if plan is None:
        yield _("There is no reduction plan."), organisation_url("plan")
    elif not plan.items:
        yield _("The reduction plan has a target, but no measures."), organisation_url("plan")


def _about_bills(
    workspace: InventoryWorkspace, report: InventoryReport
) -> Iterator[tuple[str, str]]:
    billed_days, shared = workspace.url("results") + "#billed-days", report.shared_bills
    if sentence := report.unbilled_days_sentence:
        yield sentence, billed_days
    if count := report.figures.supplies_with_overlaps:
        text = ngettext(
            "%(number)s supply has days with more than one bill.",
            "%(number)s supplies have days with more than one bill.",
            count,
        )
        yield text % {"number": format_integer(count)}, billed_days
    for sentence in filter(None, (shared.offer_sentence, shared.difference_sentence)):
        yield sentence, workspace.url("shared-bills")
