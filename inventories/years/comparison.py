"""Two years side by side, ready for the page and the PDF."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _

from calculator.engine.categories import CATEGORIES, SCOPES, UPSTREAM_CATEGORY
from calculator.engine.result import MILLIGRAM
from calculator.text.wording import Wording
from inventories.models import Inventory
from inventories.years.base_year import base_inventory
from inventories.years.coverage import UnmatchedCategory, unmatched_categories
from inventories.years.family_changes import YearPair
from inventories.years.flows import UPSTREAM_LEFT_OUT, comparison_basis, renamed_sites
from inventories.years.headline import HeadlineChange
from inventories.years.indicators import indicator_units, ratio_unit
from inventories.years.missing_bills import MissingBills, missing_bills
from inventories.years.naming import quantities, source_title
from inventories.years.outline import Category, ComparedSources, ComparisonOutline, category_of
from inventories.years.split import ChangeSplit, SourceContribution, add_up
from inventories.years.to_do import StillWaiting, still_waiting, year_before
from inventories.years.waterfall import WaterfallBar, waterfall

MAX_REPORT_ROWS = 10


@dataclass(frozen=True)
class ComparisonRow:
    label: str
    split: ChangeSplit
    scope: int
    parts: Sequence["ComparisonRow"] = ()
    # For a source.
    site: str = ""
    quantity_before: str = ""
    quantity_after: str = ""


@dataclass(frozen=True)
class IntensityChange:
    """kg CO₂e for each unit of the indicator."""

    unit: str
    before: Decimal
    after: Decimal

    @property
    def change(self) -> Decimal:
        return self.after - self.before


@dataclass(frozen=True)
class YearComparison:
    """The change from an earlier year to a later one. Its figures are like for like."""

    earlier: Inventory
    later: Inventory
    # The current name of each renamed site.
    renamed: Mapping[str, str]
    unmatched: Sequence[UnmatchedCategory]
    wording: Wording = field(default_factory=Wording)

    @cached_property
    def left_out(self) -> list[UnmatchedCategory]:
        return [each for each in self.unmatched if not each.is_real_change]

    @property
    def closed_years_to_restate(self) -> list[int]:
        lacking = (each.missing_from for each in self.left_out)
        return sorted({inventory.year for inventory in lacking if inventory.is_closed})

    @cached_property
    def _left_out_keys(self) -> list[Category]:
        return [*((each.scope, each.category) for each in self.left_out), (3, UPSTREAM_LEFT_OUT)]

    def _pair(self, later: Inventory) -> YearPair:
        with_upstream = [each.category for each in self.left_out if each.upstream_kg]
        return YearPair(self.earlier, later, self.renamed, with_upstream)

    def category_name(self, source: SourceContribution) -> str:
        key = source.use.category
        return self.wording.name("category", UPSTREAM_CATEGORY if key == UPSTREAM_LEFT_OUT else key)

    def is_compared(self, source: SourceContribution) -> bool:
        return category_of(source) not in self._left_out_keys

    @cached_property
    def all_sources(self) -> list[SourceContribution]:
        """Slow when there are thousands. What pages usually need is in the cached `outline`."""
        return self._pair(self.later).sources()

    @cached_property
    def outline(self) -> ComparisonOutline:
        return self.later.rolled_up(
            f"years.comparison.{self.earlier.year}",
            ComparisonOutline,
            lambda later: self._pair(later).outline(self._left_out_keys),
            depends_on=(comparison_basis(self.earlier, self.renamed), self._left_out_keys),
        )

    @cached_property
    def sources(self) -> Sequence[SourceContribution]:
        return ComparedSources(
            self.outline, lambda: list(filter(self.is_compared, self.all_sources))
        )

    @cached_property
    def _splits(self) -> dict[Category, ChangeSplit]:
        """Of the categories that are compared."""
        splits = {(each.scope, each.category): each.split for each in self.outline.categories}
        return {key: split for key, split in splits.items() if key not in self._left_out_keys}

    @cached_property
    def headline(self) -> HeadlineChange:
        before, after = self.total.before * MILLIGRAM, self.total.after * MILLIGRAM
        return HeadlineChange(self.earlier.year, self.later.year, before, after, self.left_out)

    @cached_property
    def total_with_left_out(self) -> ChangeSplit:
        return add_up(each.split for each in self.outline.categories)

    @cached_property
    def total(self) -> ChangeSplit:
        return add_up(self._splits.values())

    @cached_property
    def scopes(self) -> list[ComparisonRow]:
        """Those with lines in either year, each with its categories as its parts."""
        splits, rows = self._splits, []
        for scope in SCOPES:
            parts = [
                ComparisonRow(self.wording.name("category", key), splits[scope, key], scope)
                for key in CATEGORIES
                if (scope, key) in splits
            ]
            if parts:
                rows.append(ComparisonRow("", add_up(part.split for part in parts), scope, parts))
        return rows

    def row(self, source: SourceContribution) -> ComparisonRow:
        return ComparisonRow(
            source_title([*source.after, *source.before], self.wording),
            source.split,
            source.use.scope,
            site=source.site,
            quantity_before=quantities(source.before),
            quantity_after=quantities(source.after),
        )

    @property
    def largest(self) -> list[ComparisonRow]:
        return [self.row(each) for each in self.sources[:MAX_REPORT_ROWS] if each.split.weight]

    @property
    def labels(self) -> list[str]:
        """The labels of a split's six figures, in order."""
        return [
            str(self.earlier.year),
            _("More or less activity"),
            _("Different factors"),
            _("Sources added"),
            _("Sources dropped"),
            str(self.later.year),
        ]

    @cached_property
    def bars(self) -> list[WaterfallBar]:
        return waterfall(self.total, self.labels)

    @property
    def intensity(self) -> IntensityChange | None:
        indicator = self.later.indicator
        old, new = (indicator_units(each, indicator) for each in (self.earlier, self.later))
        if not (old and new and self.sources):
            return None
        headline = self.headline
        return IntensityChange(ratio_unit(indicator), headline.before / old, headline.after / new)

    @cached_property
    def waiting(self) -> StillWaiting | None:
        """Sources on the to-do list, which look dropped only because they have no line yet."""
        return still_waiting(self.later) if self.total_with_left_out.dropped else None

    @cached_property
    def missing_bills(self) -> list[MissingBills]:
        return missing_bills(
            (self.earlier, self.later),
            lambda scope, category: (scope, category) not in self._left_out_keys,
        )

    @property
    def editions_differ(self) -> bool:
        return self.earlier.edition_id != self.later.edition_id

    @property
    def notes(self) -> list[str]:
        """What a reader should know of how the two years were made."""
        old, new = self.earlier, self.later
        years = {"earlier": old.year, "later": new.year}
        text = _("%(category)s counts as a real change: there was none in %(year)s.")
        found = [
            text % {"category": each.label, "year": each.missing_from.year}
            for each in self.unmatched
            if each.is_real_change
        ]
        if self.editions_differ:
            text = _(
                "%(earlier)s is calculated with “%(old)s” and %(later)s with “%(new)s”. Part of "
                "the change from factors may come from the edition, not from real emissions."
            )
            found.append(text % {**years, "old": old.edition, "new": new.edition})
        if old.edition.potentials != new.edition.potentials:
            text = _("The warming potentials differ: %(old)s in %(earlier)s, %(new)s in %(later)s.")
            potentials = {"old": old.edition.potentials, "new": new.edition.potentials}
            found.append(text % (years | potentials))
        if old.boundaries.split() != new.boundaries.split() and old.boundaries and new.boundaries:
            found.append(_("The two years describe their boundaries differently."))
        if old.indicator and new.indicator and old.indicator != new.indicator:
            found.append(
                _("The two years have different indicators, so intensity is not compared.")
            )
        return found


def compare(one: Inventory, other: Inventory) -> YearComparison | None:
    """Compares the earlier inventory with the later. None if either has no lines."""
    earlier, later = sorted((one, other), key=lambda inventory: inventory.year)
    if not earlier.tally().line_count or not later.tally().line_count:
        return None
    return YearComparison(earlier, later, renamed_sites(one), unmatched_categories(earlier, later))


def base_year_comparison(inventory: Inventory) -> YearComparison | None:
    """None unless the base year is an earlier one, and both have lines."""
    base = base_inventory(inventory.organisation)
    return compare(base, inventory) if base and base.year < inventory.year else None


def last_year_comparison(inventory: Inventory) -> YearComparison | None:
    """With the latest earlier year. None unless there is one, and both have lines."""
    previous = year_before(inventory)
    return compare(previous, inventory) if previous else None
