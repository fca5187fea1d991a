"""An activity's source: all that it says but how much, where and when, as canonical JSON.

Lines store this text, so lines of one source can be added up in SQL and worked out once.
"""

import json
from dataclasses import fields
from decimal import Decimal
from functools import lru_cache
from typing import Any, get_args

from calculator.engine import Activity

PER_LINE = ("quantity", "site", "date", "note")
_FIELDS = [field for field in fields(Activity) if field.name not in PER_LINE]
_DECIMALS = [field.name for field in _FIELDS if Decimal in get_args(field.type)]


def source_of(activity: Activity) -> str:
    given = {
        field.name: value
        for field in _FIELDS
        if (value := getattr(activity, field.name)) != field.default
    }
    return json.dumps(
        given, sort_keys=True, ensure_ascii=False, default=lambda number: f"{number.normalize():f}"
    )


def activity_from(source: str, **per_line: Any) -> Activity:
    return Activity(**_parse(source), **per_line)


@lru_cache(maxsize=4096)
def _parse(source: str) -> dict[str, Any]:
    given: dict[str, Any] = json.loads(source)
    return given | {
        **{name: Decimal(given[name]) for name in _DECIMALS if name in given},
        "route": tuple(given.get("route", ())),
        "composition": tuple((gas, Decimal(share)) for gas, share in given.get("composition", ())),
    }
