"""An organisation's next file with the same headers is read the way its last one was."""

import hashlib
import json
from dataclasses import replace
from uuid import UUID

from calculator.files.matching import Matching
from inventories.models.imports import RememberedMatching
from sheets.grids import Grid
from sheets.text import fold

_REMEMBERED = ("roles", "answers", "fixed", "decimal", "date_order")


def recall(organisation_id: UUID, grid: Grid, matching: Matching) -> Matching | None:
    stored = RememberedMatching.objects.filter(organisation_id=organisation_id)
    found = stored.filter(headers=_signature(grid)).first() if any(grid.headers) else None
    return replace(matching, **found.matching) if found else None


def remember(organisation_id: UUID, grid: Grid, matching: Matching) -> None:
    fixed = {role: value for role, value in matching.fixed.items() if role != "year"}
    kept = {name: getattr(replace(matching, fixed=fixed), name) for name in _REMEMBERED}
    RememberedMatching.objects.update_or_create(
        organisation_id=organisation_id, headers=_signature(grid), defaults={"matching": kept}
    )


def _signature(grid: Grid) -> str:
    """Next year's months are the same columns."""
    headers = [
        [grid.months[index].month, grid.months[index].rest] if index in grid.months else fold(text)
        for index, text in enumerate(grid.headers)
    ]
    return hashlib.sha256(json.dumps(headers).encode()).hexdigest()
