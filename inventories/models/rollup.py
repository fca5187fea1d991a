"""Sums over an inventory's lines, kept until its `stamp` moves, which every change makes it do."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.metadata import version
from typing import TYPE_CHECKING, Any, TypeVar, cast

from django.db import OperationalError, connection, models, transaction

if TYPE_CHECKING:
    from pydantic import TypeAdapter

    from inventories.models.inventory import Inventory

Value = TypeVar("Value")
RELEASE = version("petjada")
TRIES_WITHOUT_LOCK = 3


@cache
def adapter(shape: Any) -> "TypeAdapter[Any]":
    # Slow to import, and commands load the models without ever needing it.
    from pydantic import TypeAdapter

    return TypeAdapter(shape)


class RollupManager(models.Manager["Rollup"]):
    def fresh(
        self,
        inventory: "Inventory",
        part: str,
        shape: type[Value],
        add_up: Callable[["Inventory"], Value],
    ) -> Value:
        kept = self.filter(
            inventory=inventory, part=part, release=RELEASE, stamp=models.F("inventory__stamp")
        )
        json = adapter(cast(Any, shape))
        value: Value
        for text in kept.values_list("value", flat=True):
            value = json.validate_json(text)
            return value
        current, value = _at_one_moment(inventory, add_up)
        row = Rollup(inventory=current, part=part, release=RELEASE, stamp=current.stamp)
        row.value = json.dump_json(value).decode()
        with _unless_busy():
            self.bulk_create(
                [row],
                update_conflicts=True,
                unique_fields=["inventory", "part"],
                update_fields=["release", "stamp", "value"],
            )
        return value


class Rollup(models.Model):
    """It can be deleted at any time, and is then worked out again."""

    # With a constraint, PostgreSQL would make a reader who stores one wait for a long import.
    inventory = models.ForeignKey(
        "Inventory", models.CASCADE, related_name="+", db_constraint=False, db_index=False
    )
    part = models.CharField(max_length=40)
    release = models.CharField(max_length=40)
    stamp = models.UUIDField()
    # JSON as text, since PostgreSQL's own type reorders keys.
    value = models.TextField()

    objects = RollupManager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["inventory", "part"], name="one_rollup_of_a_part")
        ]

    def __str__(self) -> str:
        return self.part


def _at_one_moment(
    inventory: "Inventory", add_up: Callable[["Inventory"], Value]
) -> tuple["Inventory", Value]:
    """Adding up takes several queries, which must all see the same lines."""
    stored = type(inventory).objects.filter(pk=inventory.pk)
    for _try in range(TRIES_WITHOUT_LOCK):
        current = stored.select_related("edition").get()
        value = add_up(current)
        if stored.filter(stamp=current.stamp).exists():
            return current, value
    with transaction.atomic():
        current = stored.select_for_update().get()
        return current, add_up(current)


@contextmanager
def _unless_busy() -> Iterator[None]:
    """SQLite has one writer at a time, and a page should not queue just to keep its sums."""
    if connection.vendor != "sqlite" or connection.in_atomic_block:
        yield
        return
    with connection.cursor() as cursor:
        (usual,) = cursor.execute("PRAGMA busy_timeout").fetchone()
        cursor.execute("PRAGMA busy_timeout = 50")
        try:
            with suppress(OperationalError):
                yield
        finally:
            cursor.execute(f"PRAGMA busy_timeout = {usual:d}")
