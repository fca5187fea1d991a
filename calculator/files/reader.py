"""A whole activity file, calculated. A file with any fault is refused with all of them."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculator.engine import NoFactor, Refusal, calculate
from calculator.engine.summary import Entry
from calculator.files import spellings
from calculator.files.cells import NUMBER_COLUMNS, RowError, RowReader
from calculator.wording import Wording
from factors.factorset import FactorSet
from sheets.cells import cell_text
from sheets.dates import is_day_first
from sheets.numbers import decimal_mark
from sheets.problems import Problem, Refused
from sheets.reader import read_sheets
from sheets.tables import Row, Table, find_table
from sheets.text import fold

REQUIRED = ("activity", "quantity", "unit")
_TOTALS = ("total", "totals", "totales", "suma", "sum", "totalgeneral", "grandtotal")


class AmbiguousFile(Refused):
    """Some of its problems would go if the user said which is the decimal mark."""


@dataclass(frozen=True)
class CalculatedFile:
    entries: dict[int, Entry]
    # What the user should know of how the file was read.
    notices: list[str]


def calculate_file(
    data: bytes,
    factors: FactorSet,
    wording: Wording,
    *,
    year: int | None = None,
    mark: str | None = None,
) -> CalculatedFile:
    """Without `year`, a row is of its date's year, or else of the edition's latest."""
    table = find_table(read_sheets(data), spellings.headers(), REQUIRED)
    rows = [row for row in table.rows if not _is_total(row)]
    if not rows:
        raise Refused(Problem(_("There are no rows under the headers."), sheet=table.sheet))
    numbers = (row.cells[key] for row in rows for key in NUMBER_COLUMNS if key in row.cells)
    reader = RowReader(
        wording.names,
        mark=mark or decimal_mark(numbers),
        day_first=is_day_first(row.cells["date"] for row in rows if "date" in row.cells),
    )
    entries, problems = {}, []
    for row in rows:
        try:
            activity = reader.read(row.cells)
            its_year = year or (activity.date.year if activity.date else factors.last_year)
            entries[row.number] = Entry(activity, calculate(activity, factors, its_year))
        except RowError as error:
            problems += [_problem(table, row, key, text) for key, text in error.faults.items()]
        except Refusal as refusal:
            text = wording.say(refusal.message)
            if isinstance(refusal, NoFactor):
                text += " " + _(
                    "You can give your own in the columns “factor” and “factor_source”."
                )
            problems.append(_problem(table, row, refusal.field, text))
    if problems:
        raise (AmbiguousFile if reader.met_ambiguity else Refused)(problems)
    return CalculatedFile(entries, _notices(table))


def _is_total(row: Row) -> bool:
    """It says so, and names no activity."""
    names_activity = fold(cell_text(row.cells.get("activity"))) in spellings.kinds()
    return not names_activity and any(
        fold(cell_text(cell)) in _TOTALS for cell in row.cells.values()
    )


def _problem(table: Table, row: Row, key: str, message: str) -> Problem:
    value = cell_text(row.cells.get(key))
    return Problem(message, row.number, table.columns.get(key, key), value, table.sheet)


def _notices(table: Table) -> list[str]:
    totals = [str(row.number) for row in table.rows if _is_total(row)]
    notices = (
        (_("These columns were ignored: %(names)s."), table.ignored),
        (_("These sheets were not read: %(names)s."), table.other_sheets),
        (_("These rows are totals, and were left out: %(names)s."), totals),
    )
    return [text % {"names": ", ".join(names)} for text, names in notices if names]
