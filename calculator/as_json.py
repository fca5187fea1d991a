"""The public JSON form of a result. It is described in docs/commands.md."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from calculator.engine.summary import Entry, Summary
from calculator.wording import Wording
from factors.factorset import FactorSet


def decimal_string(value: Decimal) -> str:
    return f"{value.normalize():f}"


def entry_as_json(entry: Entry, wording: Wording) -> dict[str, Any]:
    result = entry.result
    return {
        "activity": entry.activity.kind,
        "type": entry.activity.type,
        "scope": result.scope,
        "category": result.category,
        "kg": decimal_string(result.kg),
        "gases": {gas: decimal_string(kg) for gas, kg in result.gases.items()},
        "pollutants": {name: decimal_string(kg) for name, kg in result.pollutants_kg.items()},
        "working": [
            {"text": step.text, "source": "; ".join(source.citation for source in step.sources)}
            for step in wording.working(result)
        ],
        "warnings": wording.warnings(result),
    }


def result_as_json(
    entries: Mapping[int, Entry], factors: FactorSet, wording: Wording
) -> dict[str, Any]:
    summary = Summary(tuple(entries.values()))
    return {
        "edition": factors.key,
        "revision": factors.revision,
        "total_kg": decimal_string(summary.total),
        "scopes": {str(scope): decimal_string(kg) for scope, kg in summary.by_scope.items()},
        "lines": [{"row": row, **entry_as_json(entry, wording)} for row, entry in entries.items()],
    }
