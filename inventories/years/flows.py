"""An inventory's lines, added up in SQL by source and site."""

from collections.abc import Mapping
from decimal import Decimal
from functools import cache

from django.db.models import Count, Sum

from calculator.models.line import quantity_from
from calculator.sources import activity_from
from inventories.models import Inventory, Site
from inventories.years.identity import Flow

_Sums = list[tuple[str, str, int, str, int, int, int, int]]


def flows_of(inventory: Inventory, renamed: Mapping[str, str]) -> list[Flow]:
    sums = inventory.rolled_up("years.flows", _Sums, _add_up)
    activity = cache(lambda source: activity_from(source, quantity=Decimal(1)))
    return [
        Flow(
            activity(source),
            renamed.get(site, site),
            scope,
            category,
            quantity_from(whole, fraction),
            mg,
            count,
        )
        for source, site, scope, category, whole, fraction, mg, count in sums
    ]


def renamed_sites(inventory: Inventory) -> Mapping[str, str]:
    """A closed year keeps the names that its sites had then."""
    return Site.objects.current_names(inventory.organisation)


def _add_up(inventory: Inventory) -> _Sums:
    groups = inventory.lines.order_by().values_list("source", "site", "scope", "category")
    return list(groups.annotate(Sum("whole"), Sum("fraction"), Sum("mg"), Count("pk")))
