from dataclasses import dataclass

from inventories.models import Inventory
from sheets.text import fold


@dataclass(frozen=True)
class Names:
    """The few values that an inventory's many lines share, for its menus and its search."""

    sources: list[str]
    sites: list[str]

    @classmethod
    def of(cls, inventory: Inventory) -> "Names":
        return inventory.rolled_up("lines.names", cls, _collect)


def _collect(inventory: Inventory) -> Names:
    pairs = list(inventory.lines.order_by().values_list("source", "site").distinct())
    return Names(
        sources=sorted({source for source, _site in pairs}),
        sites=sorted(
            {site for _source, site in pairs if site}, key=lambda site: (fold(site), site)
        ),
    )
