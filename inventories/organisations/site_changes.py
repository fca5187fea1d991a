"""What changing a site does to lines. Closed inventories keep the names that they had."""

from django.db.models import F, QuerySet

from accounts.models import Membership, Organisation
from inventories.models import Inventory, Line


def open_lines(organisation: Organisation, site: str) -> QuerySet[Line]:
    return Line.objects.filter(calculation__in=_open_inventories(organisation), site=site)


def move_lines(by: Membership, site: str, into: str) -> None:
    """Call it with the organisation locked, and before writing to the site's own row."""
    for inventory in _open_inventories(by.organisation).select_for_update():
        inventory.lock()
        inventory.actor = by.user
        # The new version makes anyone who has one of these lines open see the change.
        if count := inventory.lines.filter(site=site).update(site=into, version=F("version") + 1):
            code = "site.lines_moved" if into else "site.lines_cleared"
            inventory.record(code, name=site, into=into, count=count)


def _open_inventories(organisation: Organisation) -> QuerySet[Inventory]:
    return organisation.inventories.filter(closed_at=None).order_by("year")
