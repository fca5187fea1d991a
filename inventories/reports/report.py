"""An inventory ready to be shown. Its results page, PDF and workbook are all made from one."""

from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculator.engine.result import MILLIGRAM
from calculator.engine.summary import Summary
from calculator.results import charts
from calculator.results.report import BaseReport, BreakdownRow, first_few
from calculator.results.totals import Totals
from calculator.results.used_factors import UsedFactors
from calculator.text.formatting import format_integer
from factors.text.languages import language
from inventories.models import Exclusion, Import, Inventory
from inventories.models.closing import Closing
from inventories.reports import breakdowns, checklist
from inventories.reports.billed_days import BilledDaysChart, billed_days_chart
from inventories.reports.breakdowns import BreakdownPart, with_bars
from inventories.reports.exclusions import ExclusionCheck
from inventories.reports.figures import InventoryFigures, closing_of, figures_of, totals_of_lines
from inventories.reports.gaps import BillGap
from inventories.reports.screening import Screening
from inventories.reports.upstream import UpstreamReport
from inventories.years.indicators import indicator_units, ratio_unit
from inventories.years.shared_bills import SharedBills

MAX_SITES = 25
MAX_OMISSIONS = 12

Bars = list[tuple[BreakdownPart, list[charts.StackSegment]]]


@dataclass(frozen=True)
class ReportIntensity:
    unit: str
    total: Decimal
    scopes_1_and_2: Decimal


@dataclass(frozen=True, kw_only=True)
class InventoryReport(BaseReport[Totals]):
    inventory: Inventory
    figures: InventoryFigures
    closing: Closing | None

    # Whatever its size, an inventory's lines are listed by source.
    is_grouped = True

    @classmethod
    def of(cls, inventory: Inventory) -> "InventoryReport":
        closing = closing_of(inventory)
        figures = figures_of(inventory, closing)
        return cls(
            closing.organisation_name if closing else inventory.organisation.name,
            inventory.year,
            inventory.region,
            inventory.edition,
            figures.totals,
            inventory=inventory,
            figures=figures,
            closing=closing,
        )

    @cached_property
    def _listed(self) -> Summary:
        factors = self.inventory.factors
        entries = (each.entry(factors, self.year) for each in self.figures.largest_sources)
        return Summary(tuple(sorted(entries, key=lambda entry: entry.result.scope)))

    @property
    def _editions_used(self) -> Collection[str]:
        return self.figures.editions_used

    @cached_property
    def site_groups(self) -> dict[str, str]:
        if self.closing:
            return dict(self.closing.site_groups)
        return dict(self.inventory.organisation.sites.values_list("name", "group"))

    @cached_property
    def sites(self) -> Bars:
        return with_bars(breakdowns.by_site(self.figures.sites, MAX_SITES))

    @property
    def site_count(self) -> int:
        return len(self.figures.sites) - ("" in self.figures.sites)

    @property
    def has_more_sites(self) -> bool:
        return self.site_count > MAX_SITES

    @cached_property
    def groups(self) -> Bars:
        return with_bars(breakdowns.by_group(self.figures.sites, self.site_groups))

    @cached_property
    def months(self) -> list[BreakdownPart]:
        return breakdowns.by_month(self.figures.months)

    @cached_property
    def month_chart(self) -> breakdowns.MonthChart | None:
        return breakdowns.month_chart(self.figures.months)

    @cached_property
    def billed_days(self) -> BilledDaysChart | None:
        return billed_days_chart(self.figures.supplies, self.year)

    @cached_property
    def intensity(self) -> ReportIntensity | None:
        inventory, scopes = self.inventory, self.summary.by_scope
        units = indicator_units(inventory, inventory.indicator)
        if units is None:
            return None
        unit = ratio_unit(inventory.indicator)
        return ReportIntensity(unit, self.summary.total / units, (scopes[1] + scopes[2]) / units)

    @property
    def used_factors(self) -> UsedFactors:
        return self.figures.used_factors

    @cached_property
    def main_sources(self) -> list[BreakdownRow]:
        return [
            BreakdownRow(
                self.wording.source_title(each.kind, each.type), each.mg * MILLIGRAM, each.scope
            )
            for each in self.figures.main_sources
        ]

    @cached_property
    def notes(self) -> list[tuple[str, str]]:
        found = list(self.figures.notes.get(language(), ()))
        found += self.upstream.left_out
        if further := self.figures.further_notes:
            found.append((_("Further notes are shown on their lines."), format_integer(further)))
        return found

    @cached_property
    def partial_imports(self) -> dict[str, int]:
        """How many rows each imported file left out.

        A corrected file replaces the one of its name.
        """
        inventory = self.inventory
        so_far = inventory.versions.filter(version__lte=inventory.version)
        done = Import.objects.filter(inventory__in=so_far, stage=Import.Stage.DONE).order_by("pk")
        latest = dict(done.values_list("name", "preview__outcome__faulty_rows"))
        return {name: rows for name, rows in latest.items() if rows}

    @cached_property
    def shared_bills(self) -> SharedBills:
        return SharedBills(self.inventory)

    @cached_property
    def warnings(self) -> list[tuple[str, str]]:
        found = list(self.figures.warnings[language()])
        uncounted = self.figures.periods_outside_the_year
        for text, outside in (
            (_("No day of the period is in %(year)s, so nothing is counted."), uncounted),
            (
                _("Dated outside %(year)s, but counted in it."),
                self.figures.lines_outside_the_year - uncounted,
            ),
        ):
            if outside:
                count = ngettext("%(number)s line", "%(number)s lines", outside)
                found.insert(
                    0, (text % {"year": self.year}, count % {"number": format_integer(outside)})
                )
        if self.billed_days and self.figures.supplies_with_overlaps:
            text = _(
                "Some days have more than one bill, and may be counted twice. Delete the repeated "
                "bill, correct its dates, put the parts of one bill in one line, or give each "
                "meter its supply point."
            )
            rows = self.billed_days.rows
            found.insert(
                0, (text, first_few([f"{r.title}: {r.overlaps}" for r in rows if r.overlaps]))
            )
        if sentence := self.shared_bills.offer_sentence:
            found.insert(0, (sentence, ", ".join(map(str, self.shared_bills.offering_years))))
        if partial := self.partial_imports:
            files = first_few(
                [f"{name} ({format_integer(rows)})" for name, rows in partial.items()]
            )
            found.insert(0, (_("Some rows had problems and were not imported."), files))
        if further := self.figures.further_warnings:
            found.append((_("Further warnings are shown on their lines."), format_integer(further)))
        return found

    @cached_property
    def exclusions(self) -> list[Exclusion]:
        return list(self.inventory.exclusions.all())

    @cached_property
    def all_totals(self) -> Totals:
        """With the categories of scope 3 and the energy, even if it was closed without them."""
        if self.summary.by_ghg_category is None:
            return totals_of_lines(self.inventory)
        return self.summary

    @property
    def by_ghg_category(self) -> dict[int, Decimal]:
        return self.all_totals.by_ghg_category or {}

    @cached_property
    def screening(self) -> Screening:
        return Screening.of(self.by_ghg_category, self.exclusions)

    @cached_property
    def upstream(self) -> UpstreamReport:
        return UpstreamReport(self.inventory, self.figures.upstream, self.upstream_kg, self.wording)

    @cached_property
    def exclusion_check(self) -> ExclusionCheck:
        return ExclusionCheck.of(self.exclusions, self.summary.by_scope)

    @cached_property
    def unanswered(self) -> list[str | BillGap]:
        return checklist.unanswered(self.figures, {each.category for each in self.exclusions})

    @property
    def unbilled_days_sentence(self) -> str:
        return checklist.unbilled_days_sentence(self.unanswered, self.year)

    @cached_property
    def omissions(self) -> list[checklist.ChecklistItem]:
        return [checklist.in_words(item) for item in self.unanswered[:MAX_OMISSIONS]]

    @property
    def further_omissions(self) -> int:
        return len(self.unanswered) - len(self.omissions)
