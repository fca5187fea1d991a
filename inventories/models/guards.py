"""What keeps the parts of a closed inventory from changing, whichever way the ORM is called."""

from collections.abc import Iterable
from typing import Any, ClassVar

from django.db import models, transaction

from inventories.models.inventory import Inventory


class OpenOnlyQuerySet(models.QuerySet[Any]):
    def _touch(self) -> None:
        owners = self.order_by().values_list(self.model.inventory_field, flat=True)
        Inventory.objects.touch(set(owners.distinct()))

    @transaction.atomic
    def update(self, **values: Any) -> int:
        self._touch()
        return super().update(**values)

    @transaction.atomic
    def delete(self) -> tuple[int, dict[str, int]]:
        self._touch()
        return super().delete()

    @transaction.atomic
    def bulk_create(self, objs: Iterable[Any], *args: Any, **options: Any) -> list[Any]:
        records = list(objs)
        Inventory.objects.touch({record.inventory_pk for record in records})
        return super().bulk_create(records, *args, **options)


class OpenOnlyModel(models.Model):
    """Its manager must come from `OpenOnlyQuerySet`."""

    inventory_field: ClassVar[str] = "inventory_id"

    class Meta:
        abstract = True

    @transaction.atomic
    def save(self, *args: Any, **options: Any) -> None:
        Inventory.objects.touch({self.inventory_pk})
        super().save(*args, **options)

    @transaction.atomic
    def delete(self, *args: Any, **options: Any) -> tuple[int, dict[str, int]]:
        Inventory.objects.touch({self.inventory_pk})
        return super().delete(*args, **options)

    @property
    def inventory_pk(self) -> Any:
        return getattr(self, self.inventory_field)
