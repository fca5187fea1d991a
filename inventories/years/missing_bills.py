"""Years that seem to lack bills. Set against another year, the gap passes for a change."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculator.engine.kinds import KINDS
from calculator.results.report import MAX_NAMES_LISTED, first_few
from inventories.models import Inventory
from inventories.reports.checklist import supply_title
from inventories.reports.figures import bill_gaps_of
from inventories.reports.gaps import BillGap


@dataclass(frozen=True)
class MissingBills:
    inventory: Inventory
    gaps: list[BillGap]

    @property
    def sentence(self) -> str:
        text = _("%(year)s seems to lack bills, so its figure may be too low.")
        return text % {"year": self.inventory.year}

    @property
    def supplies(self) -> str:
        # One more than is listed shows that the list goes on.
        listed = self.gaps[: MAX_NAMES_LISTED + 1]
        return first_few([supply_title(gap.kind, gap.site, gap.supply_point) for gap in listed])


def missing_bills(
    inventories: Iterable[Inventory], is_compared: Callable[[int, str], bool]
) -> list[MissingBills]:
    """The gaps that no exclusion explains, in the scopes and categories that are compared."""
    found = []
    for inventory in inventories:
        gaps = [
            gap
            for gap in bill_gaps_of(inventory)
            if is_compared(gap.scope, KINDS[gap.kind].categories[gap.scope])
        ]
        explained = set(inventory.exclusions.values_list("category", flat=True)) if gaps else set()
        if gaps := [gap for gap in gaps if gap.key not in explained]:
            found.append(MissingBills(inventory, gaps))
    return found
