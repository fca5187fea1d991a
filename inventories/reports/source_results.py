"""Keeps what the engine makes of each source of an inventory, so that it is worked out once.

A result is split into a description and a list of amounts. Sources with the same description share
a `ResultGroup`, which holds the sum of their amounts. Thousands of sources make a few groups.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from decimal import Decimal
from functools import cache
from typing import Any

from django.db.models import Max, Min, QuerySet
from django.db.models.functions import Abs
from django.utils import translation

from calculator.engine import Activity, ActivityResult
from calculator.engine.phrases import Amount, Message, Phrase
from calculator.engine.result import MILLIGRAM
from calculator.engine.summary import CalculatedActivity
from calculator.models.line import SourceSum
from calculator.models.stored_result import stored_result
from calculator.results.used_factors import own_factor_use
from calculator.text.wording import Wording
from infrastructure.bulk_sql import update_rows
from inventories.models import Inventory
from inventories.models.sums import add_to_groups, ensure_sums, kept, source_sums, still_unchanged
from inventories.models.totals import ResultGroup, SourceTotal, key_of
from inventories.uncertainty.ratings import kept_quality

# In the results, this one warning stands for those that the outdated lines have.
OUTDATED = Message(
    "Some lines count as they were stored, but would now come out differently or can no longer be "
    "calculated. Each says so. Recalculate or edit them."
)
# Amounts are kept as whole numbers of 10⁻¹², so that adding and withdrawing them is exact.
_DECIMALS = 12
_PHRASE_FIELDS = ("working", "warnings", "notes")
_FIGURE_FIELDS = [each.name for each in fields(ActivityResult) if each.name not in _PHRASE_FIELDS]


@dataclass(frozen=True)
class SourceGroup:
    """A `ResultGroup`, with what SQL says of its sources."""

    key: int
    # The sum of the sources' results, without working, warnings or notes.
    entry: CalculatedActivity
    factor_ids: list[int]
    # The keys of their English texts.
    warnings: list[int]
    notes: list[int]
    is_outdated: bool
    first_source_id: int
    largest_mg: int
    # None if the sources are of several types.
    type_key: int | None


def work_out_sources(inventory: Inventory) -> None:
    """Puts through the engine the sources that have changed since they last went through it."""
    ensure_sums(inventory)
    waiting = kept(SourceTotal, inventory).filter(group_key=0)
    if not (sums := source_sums(waiting)):
        return
    say = Wording().say
    text_key = cache(lambda phrase: key_of(say(phrase)))
    descriptions, amounts, rows = {}, {}, {}
    with translation.override("en"):
        for pk, each in sums.items():
            entry, is_outdated = entry_for_results(each, inventory)
            description, its_amounts = _split(entry, is_outdated, text_key)
            key, activity, own = key_of(description), entry.activity, own_factor_use(entry.activity)
            descriptions[key], amounts[pk] = description, (key, its_amounts)
            type_key = key_of(activity.kind, activity.type, entry.result.scope)
            rows[pk] = (
                pk,
                key,
                " ".join(map(str, its_amounts)),
                type_key,
                key_of(own) if own else 0,
                kept_quality(entry, inventory),
            )
    with still_unchanged(inventory, waiting, sums) as ids:
        names = ("group_key", "amounts", "type_key", "own_factor_key", "quality")
        update_rows(SourceTotal, names, map(rows.__getitem__, ids))
        add_to_groups(inventory, map(amounts.__getitem__, ids), descriptions)


def entry_for_results(each: SourceSum, inventory: Inventory) -> tuple[CalculatedActivity, bool]:
    """The source's result, and whether it is outdated."""
    activity = each.activity
    result, is_outdated = stored_result(activity, each.figure, inventory.factors, inventory.year)
    if is_outdated:
        result = replace(result, warnings=(OUTDATED, *result.warnings[1:]))
    return CalculatedActivity(activity, result, each.line_count), is_outdated


def source_groups(inventory: Inventory) -> list[SourceGroup]:
    """In the order first entered."""
    work_out_sources(inventory)
    stored = {group.key: group for group in kept(ResultGroup, inventory)}
    rows = (
        kept(SourceTotal, inventory)
        .values_list("group_key")
        .annotate(first=Min("source"), largest=Max(Abs("mg")))
        .annotate(Min("type_key"), Max("type_key"))
        .order_by("first")
    )
    groups = []
    for key, first, largest, lowest_type, highest_type in rows:
        # A group is missing only after a change, and the caller then starts again.
        if group := stored.get(key):
            description = json.loads(group.description)
            entry = _joined(description.pop("labels"), description.pop("amounts"), group.amounts)
            type_key = lowest_type if lowest_type == highest_type else None
            known = {"first_source_id": first, "largest_mg": largest, "type_key": type_key}
            groups.append(SourceGroup(key, entry, **description, **known))
    return groups


def outdated_totals(inventory: Inventory) -> QuerySet[SourceTotal]:
    keys = [group.key for group in source_groups(inventory) if group.is_outdated]
    return kept(SourceTotal, inventory).filter(group_key__in=keys)


def warned_totals(inventory: Inventory) -> QuerySet[SourceTotal]:
    keys = [group.key for group in source_groups(inventory) if group.warnings]
    return kept(SourceTotal, inventory).filter(group_key__in=keys)


def totals_in_ghg_category(inventory: Inventory, number: int) -> QuerySet[SourceTotal]:
    groups = source_groups(inventory)
    keys = [group.key for group in groups if group.entry.result.ghg_category == number]
    return kept(SourceTotal, inventory).filter(group_key__in=keys)


def _split(
    entry: CalculatedActivity, is_outdated: bool, text_key: Callable[[Phrase], int]
) -> tuple[str, list[int]]:
    """It goes by the types of the result's fields, so a new field needs nothing here."""
    activity, result = entry.activity, entry.result
    labels: dict[str, Any] = {}
    amounts: dict[tuple[str, ...], Decimal] = {}
    for name in _FIGURE_FIELDS:
        value = getattr(result, name)
        if isinstance(value, Decimal):
            amounts[name,] = value
        elif isinstance(value, Amount):
            amounts[name, activity.kind, activity.type, value.unit] = value.value
        elif isinstance(value, Mapping):
            labels[name] = {}
            amounts |= {(name, key): kg for key, kg in value.items()}
        else:
            labels[name] = value
    description = {
        "labels": labels,
        "amounts": list(amounts),
        "factor_ids": [factor.id for factor in result.factors],
        "warnings": list(map(text_key, result.warnings)),
        "notes": list(map(text_key, result.notes)),
        "is_outdated": is_outdated,
    }
    whole_numbers = (round(value.scaleb(_DECIMALS)) for value in amounts.values())
    return json.dumps(description), [entry.count, *whole_numbers]


def _joined(labels: dict[str, Any], names: list[list[str]], amounts: str) -> CalculatedActivity:
    """The reverse of `_split`, for a sum of amounts."""
    count, *numbers = map(int, amounts.split())
    values, kind, type_ = labels | dict.fromkeys(_PHRASE_FIELDS, ()), "", ""
    for (name, *details), number in zip(names, numbers, strict=True):
        value = Decimal(number).scaleb(-_DECIMALS)
        match details:
            case [kind, type_, unit]:
                values[name] = Amount(value, unit)
            case [key]:
                values[name][key] = value.quantize(MILLIGRAM)
            case _:
                values[name] = value.quantize(MILLIGRAM)
    activity = Activity(kind=kind, type=type_, quantity=Decimal(0), unit="")
    return CalculatedActivity(activity, ActivityResult(**values), count)
