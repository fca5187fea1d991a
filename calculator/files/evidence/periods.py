"""Finds the columns of a billing period, and of the supply point that goes with it."""

from contextlib import suppress
from statistics import median_low

from calculator.engine.periods import MAX_DAYS
from calculator.files.evidence import labels
from calculator.files.hints import words
from calculator.files.matching import PERIOD_ROLES
from sheets.cells import is_filled
from sheets.date_ranges import range_ends, read_last_day
from sheets.dates import DateError, is_day_first, read_date
from sheets.tables import Table

_ENDS = {
    "period_start": "inicio inici inicial ini desde des comienzo start starting from begin "
    "beginning first primer anterior previous",
    "period_end": "fin fi final hasta fins end ending to until last ultimo ultim actual current",
}
# Any other word, such as "contrato" or "potencia", makes it the start of something else.
_NEUTRAL = (
    "f fec fecha data date dia day de del d la el of the a al periodo periode period per "
    "facturacion facturacio factura fact fra facturado facturat billing bill billed invoice "
    "lectura lect reading read consumo consum consumption usage service"
)
_SUPPLY_POINT = (
    "cups cups20 cups22 contador comptador meter suministro subministrament supply",
    "n no num numero number codigo codi code id de del punto punt point serie serial",
)
# Periods longer than this, and the same on row after row, are those of a contract.
_MAX_REPEATED_DAYS = 100


def with_period_roles(table: Table, roles: list[str]) -> list[str]:
    """Only columns with no role are taken, and only if their cells bear their header out."""
    roles = list(roles)
    free = [index for index, role in enumerate(roles[: labels.MAX_COLUMNS_GUESSED]) if not role]
    if table.months:
        return roles
    if not {"period_start", "period_end"} & {*roles}:
        for role, index in (_two_columns(table, free, roles) or _one_column(table, free)).items():
            roles[index] = role
    has_ranges = "date" in roles and _holds_ranges(table, roles.index("date"))
    if (has_ranges or {"period", "period_start"} & {*roles}) and "supply_point" not in roles:
        points = [i for i in free if not roles[i] and _names_supply_point(table.header(i))]
        points += [i for i in free if not roles[i] and labels.is_supply_point(table, i)]
        if points:
            roles[max(points, key=lambda i: labels.is_supply_point(table, i))] = "supply_point"
    return roles


def dates_rows_without_period(table: Table, roles: list[str], index: int) -> bool:
    """Such as a delivery among metered bills. Only its date can show that it is of another year.

    It looks at every row, since the sample could miss a single delivery.
    """
    periods = [table.column(at) for at, role in enumerate(roles) if role in PERIOD_ROLES]
    if not periods:
        return False
    rows = zip(table.column(index), *periods, strict=True)
    cells = list({cell for cell, *period in rows if not any(map(is_filled, period))})
    day_first = is_day_first(cells)
    for cell in filter(is_filled, cells):
        with suppress(DateError):
            return bool(read_date(cell, day_first))
    return False


def _two_columns(table: Table, free: list[int], roles: list[str]) -> dict[str, int]:
    starts, ends = ([i for i in free if _says(table.header(i), _ENDS[role])] for role in _ENDS)
    for start in starts:
        for end in sorted(ends, key=lambda index: (index < start, abs(index - start))):
            if _are_billing_periods(table, start, end, bool({"date", "month"} & {*roles})):
                return {"period_start": start, "period_end": end}
    return {}


def _one_column(table: Table, free: list[int]) -> dict[str, int]:
    named = (index for index in free if _says(table.header(index), f"{_NEUTRAL} fechas dates"))
    return next(({"period": index} for index in named if _holds_ranges(table, index)), {})


def _says(header: str, wanted: str, allowed: str = _NEUTRAL) -> bool:
    said, known = set(words(header).split()), set(wanted.split())
    return bool(said & known) and said <= known.union(allowed.split())


def _names_supply_point(header: str) -> bool:
    return _says(header, *_SUPPLY_POINT)


def _holds_ranges(table: Table, index: int) -> bool:
    texts = table.texts(index)
    return sum(bool(range_ends(text)) for text in texts) > len(texts) / 2


def _are_billing_periods(table: Table, start: int, end: int, has_other_date: bool) -> bool:
    firsts, lasts = table.sample.column(start), table.sample.column(end)
    pairs = [pair for pair in zip(firsts, lasts, strict=True) if all(pair)]
    day_first, lengths = is_day_first([*firsts, *lasts]), []
    for first, last in pairs:
        with suppress(DateError):
            lengths.append((read_last_day(last, day_first) - read_date(first, day_first)).days)
    if len(lengths) <= len(pairs) / 2:
        return False
    usual, repeats = median_low(lengths), len(set(pairs)) <= len(pairs) / 2
    return not (has_other_date and (usual > MAX_DAYS or (repeats and usual > _MAX_REPEATED_DAYS)))
