"""All that an inventory's results need from its lines, read from the kept sums."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from django.db.models import Count, Max, Min, Sum
from django.db.models.functions import Abs

from calculator.engine.result import MILLIGRAM
from calculator.engine.summary import CalculatedActivity, Summary
from calculator.models.line import SourceSum
from calculator.models.source import sources_by_id
from calculator.results.totals import Totals
from calculator.results.used_factors import (
    MAX_FACTORS,
    FactorCollector,
    OwnFactorUse,
    UsedFactors,
)
from factors.definitions.factorset import PlainFactor
from factors.store import factors_by_id
from infrastructure.typed_json import adapter
from inventories.models import Inventory
from inventories.models.closing import Closing
from inventories.models.line import InventorySource
from inventories.models.sums import ensure_sums, kept, source_sums
from inventories.models.supplies import read_runs
from inventories.models.totals import (
    OUTSIDE_THE_YEAR,
    MonthTotal,
    SourceTotal,
    SupplyBills,
)
from inventories.reports.gaps import BillGap, SiteSupply, SupplyDays, bill_gaps, with_dated_lines
from inventories.reports.remarks import warnings_and_notes
from inventories.reports.source_results import SourceGroup, source_groups
from inventories.reports.upstream import UpstreamFigures, upstream_entries, upstream_figures
from inventories.uncertainty.ranges import Uncertainty, uncertainty_of
from inventories.years.slips import with_slip_warnings

# WeasyPrint takes tens of milliseconds for a row with its working.
MAX_SOURCES = 50
MAX_MAIN_SOURCES = 5
MAX_SUPPLIES = 25

MgByScope = dict[int, int]


class MainSource(NamedTuple):
    """All the lines of one type of activity in one scope, such as diesel or flights in economy."""

    kind: str
    type: str
    scope: int
    mg: int


@dataclass(frozen=True, kw_only=True)
class InventoryFigures:
    """Closed inventories keep theirs as JSON for ever, so a new field needs a default."""

    totals: Totals
    # Largest first. Lines without a site are under "".
    sites: dict[str, MgByScope]
    months: dict[int, MgByScope]
    lines_outside_the_year: int
    gaps: list[BillGap]
    largest_sources: list[SourceSum]
    editions_used: list[str]
    # By language: each warning, and the activities that it concerns.
    warnings: dict[str, list[tuple[str, str]]]
    further_warnings: int
    notes: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    further_notes: int = 0
    main_sources: list[MainSource] = field(default_factory=list)
    used_factors: UsedFactors = field(default_factory=UsedFactors)
    rests_on_copies: bool = False
    # Some lines would now come out differently from their stored figures.
    has_outdated_lines: bool = False
    has_warned_lines: bool = False
    # Commuting has lines, but none of them is a journey.
    commuting_is_only_home_working: bool = False
    # Those with overlaps or gaps first.
    supplies: list[SupplyDays] = field(default_factory=list)
    further_supplies: int = 0
    supplies_with_overlaps: int = 0
    # Of `lines_outside_the_year`, those with a period. They count as nothing.
    periods_outside_the_year: int = 0
    uncertainty: Uncertainty | None = None
    upstream: UpstreamFigures = field(default_factory=UpstreamFigures)


def closing_of(inventory: Inventory) -> Closing | None:
    if not inventory.is_closed:
        return None
    closings = Closing.objects.filter(inventory=inventory).defer("rates", "qualities")
    closing: Closing | None = closings.first()
    return closing


def figures_of(inventory: Inventory, closing: Closing | None = None) -> InventoryFigures:
    if closing := closing or closing_of(inventory):
        frozen: InventoryFigures = adapter(InventoryFigures).validate_json(closing.figures)
        return frozen
    figures = inventory.rolled_up("figures", InventoryFigures, _add_up)
    # These depend on the year before too, so they are not kept with the rest.
    return replace(figures, warnings=with_slip_warnings(inventory, figures.warnings))


def totals_of_lines(inventory: Inventory) -> Totals:
    """For what release 0.1.0 did not freeze. The lines' stored figures give the same totals."""
    return inventory.rolled_up(
        "totals",
        Totals,
        lambda each: Totals.of(Summary(tuple(group.entry for group in source_groups(each)))),
    )


def bill_gaps_of(inventory: Inventory) -> list[BillGap]:
    """The same as its figures have, without putting any source through the engine."""

    def find(current: Inventory) -> list[BillGap]:
        ensure_sums(current)
        *_sums, dated = _by_site_and_month(current)
        return bill_gaps(dated, _supplies(current, dated))

    return inventory.rolled_up("gaps", list[BillGap], find)


def _add_up(inventory: Inventory) -> InventoryFigures:
    groups = source_groups(inventory)
    printed = factors_by_id(inventory.factors, (pk for group in groups for pk in group.factor_ids))
    cited = [printed[pk] for group in groups for pk in group.factor_ids if pk in printed]
    upstream = upstream_entries(inventory)
    cited += [factor for entry in upstream for factor in entry.result.factors]
    warnings, notes = warnings_and_notes(inventory, groups, upstream)
    sites, months, outside, dated = _by_site_and_month(inventory)
    supplies = _supplies(inventory, dated)
    largest = kept(SourceTotal, inventory).order_by(Abs("mg").desc(), "pk")
    largest_ids = list(largest.values_list("pk", flat=True)[:MAX_SOURCES])
    sums = source_sums(SourceTotal.objects.filter(pk__in=largest_ids))
    return InventoryFigures(
        totals=Totals.of(Summary((*(group.entry for group in groups), *upstream))),
        upstream=upstream_figures(inventory),
        sites=dict(sorted(sites.items(), key=lambda pair: (-sum(pair[1].values()), pair[0]))),
        months=months,
        lines_outside_the_year=outside.total(),
        periods_outside_the_year=outside[True],
        gaps=bill_gaps(dated, supplies),
        supplies=supplies[:MAX_SUPPLIES],
        further_supplies=len(supplies[MAX_SUPPLIES:]),
        supplies_with_overlaps=sum(bool(each.overlaps) for each in supplies),
        largest_sources=[sums[pk] for pk in largest_ids if pk in sums],
        editions_used=sorted({factor.edition for factor in cited}),
        warnings=warnings.by_language,
        further_warnings=warnings.further,
        notes=notes.by_language,
        further_notes=notes.further,
        uncertainty=uncertainty_of(inventory),
        main_sources=_main_sources(inventory),
        used_factors=_used_factors(inventory, groups, printed, upstream),
        rests_on_copies=any(factor.from_copy for factor in cited),
        has_outdated_lines=any(group.is_outdated for group in groups),
        has_warned_lines=any(group.warnings for group in groups),
        commuting_is_only_home_working=_is_only_home_working(groups, printed),
    )


def _is_only_home_working(
    groups: Sequence[SourceGroup], printed: Mapping[int, PlainFactor]
) -> bool:
    at_home = {pk for pk, factor in printed.items() if factor.activity == "home-working"}
    commuting = [group for group in groups if group.entry.result.category == "commuting"]
    return bool(commuting) and all(at_home.intersection(each.factor_ids) for each in commuting)


def _main_sources(inventory: Inventory) -> list[MainSource]:
    types = kept(SourceTotal, inventory).values("type_key")
    ranked = types.annotate(total=Sum("mg"), first=Min("source")).order_by("-total", "first")
    mg_by_first = dict(ranked.values_list("first", "total")[:MAX_MAIN_SOURCES])
    sources = sources_by_id(InventorySource, mg_by_first)
    return [
        MainSource(source.activity.kind, source.activity.type, source.scope, mg)
        for pk, mg in mg_by_first.items()
        if mg > 0 and (source := sources.get(pk))
    ]


def _used_factors(
    inventory: Inventory,
    groups: Sequence[SourceGroup],
    printed: Mapping[int, PlainFactor],
    upstream: Sequence[CalculatedActivity],
) -> UsedFactors:
    """Of the own factors, which can be thousands, only those that could be listed are read."""
    collector, scopes = FactorCollector(), {}
    for group in groups:
        scopes[group.key] = scope = group.entry.result.scope
        factors = (printed[pk] for pk in group.factor_ids if pk in printed)
        collector.add_printed(factors, scope, group.largest_mg * MILLIGRAM)
    for entry in upstream:
        collector.add(entry)

    with_own = kept(SourceTotal, inventory).filter(own_factor_key__gt=0)
    largest_mg, first_source = Max(Abs("mg")), Min("source")
    ranked = (
        with_own.values("own_factor_key")
        .annotate(largest=largest_mg, first=first_source)
        .order_by("-largest", "first")
    )
    keys = list(ranked.values_list("own_factor_key", flat=True)[:MAX_FACTORS])
    listed = kept(SourceTotal, inventory).filter(own_factor_key__in=keys)
    uses = list(
        listed.values_list("own_factor_key", "group_key")
        .annotate(largest=largest_mg, first=first_source)
        .order_by("first")
    )
    sources = InventorySource.objects.filter(pk__in=[first for *_rest, first in uses])
    columns = ("pk", "kind", "type", "factor", "unit", "factor_source")
    own = {row[0]: OwnFactorUse._make(row[1:]) for row in sources.values_list(*columns)}
    for _key, group_key, largest, first in uses:
        if first in own and group_key in scopes:
            collector.add_own(own[first], scopes[group_key], largest * MILLIGRAM)
    count = with_own.aggregate(count=Count("own_factor_key", distinct=True))["count"]
    used = collector.used()
    return replace(used, unlisted=used.unlisted + count - len(keys))


def _by_site_and_month(
    inventory: Inventory,
) -> tuple[dict[str, MgByScope], dict[int, MgByScope], Counter[bool], dict[SiteSupply, set[int]]]:
    """Also the lines outside the year, by whether they have a period, and the months dated in."""
    sites: dict[str, MgByScope] = defaultdict(lambda: defaultdict(int))
    months: dict[int, MgByScope] = defaultdict(lambda: defaultdict(int))
    dated: dict[SiteSupply, set[int]] = defaultdict(set)
    outside: Counter[bool] = Counter()
    columns = ("site", "scope", "metered_kind", "month", "has_period", "mg", "line_count")
    rows = kept(MonthTotal, inventory).values_list(*columns)
    for site, scope, kind, month, has_period, mg, count in rows:
        sites[site][scope] += mg
        months[month][scope] += mg
        if month == OUTSIDE_THE_YEAR:
            outside[has_period] += count
        elif kind and not has_period:
            dated[site, kind, scope].add(month)
    return sites, months, outside, dated


def _supplies(inventory: Inventory, dated: Mapping[SiteSupply, set[int]]) -> list[SupplyDays]:
    columns = ("site", "kind", "scope", "supply_point", "gaps", "overlaps")
    rows = kept(SupplyBills, inventory).values_list(*columns)
    by_periods = (
        SupplyDays(site, kind, scope, point, read_runs(gaps), read_runs(overlaps))
        for site, kind, scope, point, gaps, overlaps in sorted(rows)
    )
    supplies = (with_dated_lines(each, dated) for each in by_periods)
    return sorted(supplies, key=lambda each: (not each.overlaps, not each.gaps))
