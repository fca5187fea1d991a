"""Checks an earlier file's matching against the cells of a new file with the same headers."""

from dataclasses import replace

from calculator.files.evidence import labels
from calculator.files.matching import PERIOD_ROLES, SOURCE, SOURCE_ROLES, Answer, Matching
from calculator.files.questions import ValueQuestion
from sheets.tables import Table

# The roles that decide the total.
_DECISIVE = ("quantity", "factor", "hour", "moment", *SOURCE_ROLES, *PERIOD_ROLES)


def columns_still_fit(known: Matching, fresh: Matching, table: Table) -> bool:
    """`fresh` is how the new file would be matched if nothing were remembered."""
    if "filter" in fresh.roles and "filter" not in known.roles:
        return False
    has_periods = not known.columns.keys().isdisjoint(PERIOD_ROLES)
    if has_periods and "date" in fresh.roles and "date" not in known.roles:
        # The earlier file may have had no row that needed its date.
        return False
    if known.offered is not None:
        # The user's choice stands for as long as it answers the same question.
        return known.offered == fresh.offered or known.quantities == fresh.quantities
    # Release 0.1.0 suggested columns by their headers alone, and its users may have accepted them.
    has_plates_as_sites = "site" in known.columns and labels.is_plate(table, known.columns["site"])
    return _decisive(known) == _decisive(fresh) and not has_plates_as_sites


def answers_that_still_fit(known: Matching, asked: list[ValueQuestion]) -> Matching:
    """Without the answers that the new file gives reason to doubt, so that they are asked again."""
    doubted = {
        question.key
        for question in asked
        if question.role == SOURCE and _is_doubted(known, question, known.answers.get(question.key))
    }
    answers = {key: answer for key, answer in known.answers.items() if key not in doubted}
    return replace(known, answers=answers)


def _is_doubted(known: Matching, question: ValueQuestion, answer: Answer) -> bool:
    if not answer or "activity" not in answer:
        return False
    is_contradicted = question.suggestion.get("activity", answer["activity"]) != answer["activity"]
    if known.offered is None:
        return is_contradicted or bool(question.alternatives)
    # Bills for gas and for electricity often come with the same headers.
    rows_say = any(role in known.roles for role in SOURCE_ROLES[:2])
    return not rows_say and (is_contradicted or bool(question.alternatives))


def _decisive(matching: Matching) -> dict[int, str]:
    return {index: role for index, role in enumerate(matching.roles) if role in _DECISIVE}
