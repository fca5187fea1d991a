"""Words what an import would do, in the user's language."""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from django.utils.translation import gettext as _

from calculator.candidates.lines import CandidateLine, Omission
from calculator.candidates.summary import CandidateSummary, RateTotal
from calculator.engine.suppliers import supplier_list
from calculator.text.wording import Wording, amount
from inventories.imports.review.account import account_preview
from inventories.imports.review.earlier import replaceable
from inventories.imports.review.last_year import compare_with_last_year
from inventories.imports.review.selection import ImportSelection
from inventories.imports.review.spend import spend_preview
from inventories.imports.review.state import (
    GuaranteeQuestion,
    ImportPreview,
    OriginList,
    ProblemGroup,
    SourcePreview,
)
from inventories.models import Import
from sheets.text import excerpt
from sheets.writer import write_csv

MAX_SOURCES = 50
MAX_PROBLEMS = 50
MAX_ORIGINS = 300
_DIGITS = re.compile("[0-9]+")


def build_preview(batch: Import, selection: ImportSelection, *, has_changed: bool) -> ImportPreview:
    inventory, candidates, wording = selection.inventory, selection.candidates, Wording()
    summary = CandidateSummary(selection.lines)
    largest = sorted(summary.sources, key=lambda source: -abs(source.mg))[:MAX_SOURCES]
    sites = {line.site for line in selection.lines} - {""}
    known_sites = inventory.organisation.sites.values_list("name", flat=True)
    problems, warnings = _grouped(candidates.problems), summary.warnings(wording)
    suppliers = supplier_list(inventory.factors, inventory.year)
    rates = [source.rate for source in summary.sources]
    unlisted = [
        rate
        for rate in rates
        if rate.activity.supplier and not suppliers.recognise(rate.activity.supplier)
    ]
    notes = dict.fromkeys(note for rate in (*unlisted, *rates) for note in rate.notes)
    skipped = [(label, len(origins)) for label, origins in candidates.skipped.items()]
    return ImportPreview(
        outcome=selection.outcome(),
        has_changed=has_changed,
        sources=[_source_preview(source, wording, inventory.year) for source in largest],
        unlisted_sources=len(summary.sources) - len(largest),
        site_count=len(sites),
        new_site_count=len(sites.difference(known_sites)),
        problems=problems[:MAX_PROBLEMS],
        unlisted_problems=max(len(problems) - MAX_PROBLEMS, 0),
        skipped=skipped[:MAX_SOURCES],
        negatives=_origins_of(candidates.negatives),
        other_years=_origins_of(selection.other_years),
        repeated=_origins_of(selection.repeated),
        overlapping=_origins_of(selection.overlapping),
        duplicates=_origins_of(selection.duplicates),
        overlapping_periods=_origins_of(selection.overlapping_periods),
        outside_periods=_origins_of(selection.outside_periods),
        shared_periods=_origins_of(
            line for line in selection.lines if line.period and line.period.crosses_years
        ),
        guarantees=_guarantee_questions(selection, wording),
        leaves_out=any(selection.left_out()),
        warnings=warnings[:MAX_PROBLEMS],
        unlisted_warnings=max(len(warnings) - MAX_PROBLEMS, 0),
        notes=list(dict.fromkeys(map(wording.say, notes)))[:MAX_PROBLEMS],
        has_unlisted_supplier=bool(unlisted),
        notices=candidates.notices,
        comparison=candidates.comparison,
        account=account_preview(selection, candidates.account) if candidates.account else None,
        counts_doubtful_rows=selection.counts_doubtful_lines,
        spend=spend_preview(selection, candidates.spend) if candidates.spend else None,
        last_year=compare_with_last_year(inventory, selection.lines, wording),
        replaceable=[] if selection.replaced else replaceable(batch, selection.earlier_imports),
    )


def left_out_file(batch: Import, selection: ImportSelection) -> bytes:
    """A compressed CSV of everything that is left out."""
    omissions = sorted(selection.left_out(), key=lambda each: _natural_order(each.origin))
    rows = ((each.origin, each.field, each.value, each.reason) for each in omissions)
    origin = _("Bill") if batch.is_of_bills else _("Row")
    return zlib.compress(write_csv([(origin, _("Column"), _("Value"), _("Reason")), *rows]), 1)


def _natural_order(origin: str) -> str:
    """Puts 9 before 10, and "bill 9" before "bill 10"."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(12), origin)


def _source_preview(source: RateTotal, wording: Wording, year: int) -> SourcePreview:
    activity, dated = replace(source.rate.activity, date=None), source.rate.activity.date
    # Rows dated in another year are added up apart, and would otherwise have the same title.
    other_year = [str(dated.year)] if dated and dated.year != year else []
    return SourcePreview(
        title=" · ".join([wording.title(activity), *wording.details(activity), *other_year]),
        quantity=amount(source.quantity, activity.unit),
        count=source.line_count,
        scope=source.rate.scope,
        mg=source.mg,
    )


def _guarantee_questions(selection: ImportSelection, wording: Wording) -> list[GuaranteeQuestion]:
    return [
        GuaranteeQuestion(
            site=site,
            type=wording.name("electricity", selection.guarantees.types[site]),
            is_guaranteed=site in selection.choices.guaranteed_sites,
            origins=_origin_list(origins),
        )
        for site, origins in sorted(selection.guarantees.origins.items())
    ]


def _grouped(problems: list[Omission]) -> list[ProblemGroup]:
    groups: dict[tuple[str, str, str], list[Omission]] = defaultdict(list)
    for problem in problems:
        groups[problem.field, problem.value, problem.reason].append(problem)
    return [
        ProblemGroup(excerpt(field), excerpt(value), reason, _origins_of(group))
        for (field, value, reason), group in groups.items()
    ]


def _origins_of(items: Iterable[CandidateLine | Omission]) -> OriginList:
    return _origin_list(item.origin for item in items)


def _origin_list(origins: Iterable[str]) -> OriginList:
    distinct = list(dict.fromkeys(origins))
    more = "…" if len(distinct) > MAX_ORIGINS else ""
    return OriginList(len(distinct), ", ".join(distinct[:MAX_ORIGINS]) + more)
