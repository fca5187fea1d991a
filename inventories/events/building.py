"""What an event already knows of its building, so that it is typed once for all the bills."""

from decimal import Decimal

from factors.text.languages import language
from inventories.models.apportionment import Apportionment
from inventories.models.event import Event
from sheets.numbers import format_for_input


def known_figures(event: Event, kind: str) -> dict[str, str]:
    """Answers for a new line's questions about the building, from the latest lines with them."""
    figures = {"days": Decimal(event.days)}
    if kind == "water":
        figures["part"] = Decimal(event.attendance)
    earlier = event.lines.exclude(apportionment="").order_by("pk")
    for its_kind, stored in earlier.values_list("kind", "apportionment"):
        given = Apportionment.from_json(stored)
        figures |= {"days": given.days, "days_open": given.days_open}
        # Water is shared by people, and the rest by area.
        if (its_kind == "water") == (kind == "water"):
            figures |= {"whole": given.whole, "part": given.part}
    return {name: format_for_input(value, language()) for name, value in figures.items()}
