"""Reads and writes many rows without making a model instance of each.

Nothing here leaves state in the database session, so it works behind a pooler such as PgBouncer.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, TypeVar

from django.db import connection, connections, models

Item = TypeVar("Item")
Row = Sequence[Any]

# SQLite allows 32,766 in one statement.
MAX_PARAMETERS = 30_000
# Both database drivers take the Python values of these fields as they are.
_PLAIN_FIELDS = (models.CharField, models.TextField, models.IntegerField, models.BooleanField)


def in_batches(items: Iterable[Item], size: int = MAX_PARAMETERS // 2) -> Iterator[list[Item]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def read_in_batches(rows: models.QuerySet[Any, Item], size: int = 2000) -> Iterator[Item]:
    """By primary key, with only `size` rows in memory. On PostgreSQL, `iterator` fetches all."""
    remaining = ordered = rows.order_by("pk")
    while keys := list(remaining.values_list("pk", flat=True)[:size]):
        yield from remaining.filter(pk__lte=keys[-1])
        remaining = ordered.filter(pk__gt=keys[-1])


def insert_rows(template: models.Model, names: Sequence[str], rows: Iterable[Row]) -> None:
    """Each row has values for the fields in `names`. The other fields are those of `template`."""
    target, marks, values = _for_insert(template, names, rows)
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with connection.wrap_database_errors, cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in values:
                    copy.write_row(row)
        else:
            cursor.executemany(f"INSERT INTO {target} VALUES {marks}", values)  # type: ignore[arg-type]


def add_to_rows(
    template: models.Model,
    names: Sequence[str],
    rows: Iterable[Row],
    *,
    unique: Sequence[str],
    sums: Sequence[str],
) -> None:
    """Like `insert_rows`, but where the `unique` fields match a stored row, adds to its `sums`."""
    model = type(template)
    target, marks, values = _for_insert(template, names, rows)
    additions = ", ".join(
        f"{column} = {_table(model)}.{column} + excluded.{column}"
        for column in _columns(model, sums)
    )
    conflict = f"ON CONFLICT ({', '.join(_columns(model, unique))}) DO UPDATE SET {additions}"
    with connection.cursor() as cursor:
        for batch in in_batches(values, MAX_PARAMETERS // marks.count("%s")):
            cursor.execute(
                f"INSERT INTO {target} VALUES {', '.join([marks] * len(batch))} {conflict}",
                [value for row in batch for value in row],
            )


def update_rows(model: type[models.Model], names: Sequence[str], rows: Iterable[Row]) -> None:
    """Each row has a primary key, and then an integer or a text for each field in `names`.

    Django's `bulk_update` takes minutes for 100,000 rows.
    """
    table, (key, *columns) = _table(model), _columns(model, [model._meta.pk.name, *names])
    changes = ", ".join(f"{column} = given.column{n}" for n, column in enumerate(columns, 2))
    marks = _marks(len(names) + 1)
    with connection.cursor() as cursor:
        for batch in in_batches(rows, MAX_PARAMETERS // (len(names) + 1)):
            cursor.execute(
                f"UPDATE {table} SET {changes} FROM (VALUES {', '.join([marks] * len(batch))}) "
                f"AS given WHERE {table}.{key} = given.column1",
                [value for row in batch for value in row],
            )


def _for_insert(
    template: models.Model, names: Sequence[str], rows: Iterable[Row]
) -> tuple[str, str, Iterator[Row]]:
    """The table with its columns, one row's placeholders, and the rows ready for the driver."""
    model, meta = type(template), template._meta
    given: list[Any] = [meta.get_field(name) for name in names]
    others = [f for f in meta.concrete_fields if f not in given and f is not meta.auto_field]
    shared = tuple(f.get_db_prep_save(f.pre_save(template, True), connection) for f in others)
    converters = [(index, f.get_db_prep_save) for index, f in enumerate(given) if not _is_plain(f)]
    columns = _columns(model, [field.name for field in (*given, *others)])
    if converters:
        rows = _converted(rows, converters)
    values = ((*row, *shared) for row in rows)
    return f"{_table(model)} ({', '.join(columns)})", _marks(len(columns)), values


def _converted(
    rows: Iterable[Row], converters: list[tuple[int, Callable[..., Any]]]
) -> Iterator[Row]:
    # `connection` is a proxy, which looks for the thread's connection at every use.
    database = connections[connection.alias]
    for row in rows:
        values = list(row)
        for index, convert in converters:
            if values[index] is not None:
                values[index] = convert(values[index], database)
        yield values


def _is_plain(field: Any) -> bool:
    stored_as = field.target_field if field.is_relation else field
    return isinstance(stored_as, _PLAIN_FIELDS) or type(stored_as) is models.DateField


def _table(model: type[models.Model]) -> str:
    return connection.ops.quote_name(model._meta.db_table)


def _columns(model: type[models.Model], names: Iterable[str]) -> list[str]:
    fields: list[Any] = [model._meta.get_field(name) for name in names]
    return [connection.ops.quote_name(field.column) for field in fields]


def _marks(count: int) -> str:
    return f"({', '.join(['%s'] * count)})"
