"""What keeps a published revision from changing, whichever way the ORM is called."""

from collections.abc import Collection, Iterable
from typing import Any, ClassVar, TypeVar

from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.db import models, transaction
from django.utils.translation import gettext as _


class PublishedError(PermissionDenied):
    """Something tried to change or delete a published revision."""


def require_drafts(edition_ids: Collection[int | None]) -> None:
    """Also locks the editions, so that none is published before the transaction ends."""
    stored = [pk for pk in edition_ids if pk is not None]
    editions = apps.get_model("factors", "Edition").objects.filter(pk__in=stored)
    if any(editions.select_for_update().order_by("pk").values_list("published_at", flat=True)):
        raise PublishedError(_("A published revision cannot be changed. Start a new revision."))


Guarded = TypeVar("Guarded", bound="DraftOnlyModel")


class DraftOnlyQuerySet(models.QuerySet[Guarded]):
    def edition_ids(self) -> set[int | None]:
        return set(self.values_list(self.model.edition_field, flat=True))

    @transaction.atomic
    def update(self, **values: Any) -> int:
        if {"edition", "edition_id"} & values.keys():
            raise PublishedError(_("A factor cannot be moved to another edition."))
        require_drafts(self.edition_ids())
        return super().update(**values)

    @transaction.atomic
    def delete(self) -> tuple[int, dict[str, int]]:
        require_drafts(self.edition_ids())
        return super().delete()

    @transaction.atomic
    def bulk_create(  # type: ignore[override]
        self, objs: Iterable[Guarded], **options: Any
    ) -> list[Guarded]:
        if options.get("update_conflicts"):
            # Only the database would know which rows it overwrote.
            raise PublishedError(_("A published revision cannot be changed. Start a new revision."))
        records = list(objs)
        require_drafts({record.edition_pk for record in records})
        return super().bulk_create(records, **options)

    @transaction.atomic
    def _update(self, values: Any) -> int:
        """Where `loaddata` ends up, since it goes round a model's own `save`."""
        require_drafts(self.edition_ids())
        updated: int = super()._update(values)  # type: ignore[misc]
        return updated


class DraftOnlyModel(models.Model):
    edition_field: ClassVar[str]

    class Meta:
        abstract = True

    @transaction.atomic
    def save(self, *args: Any, **options: Any) -> None:
        self._require_draft()
        super().save(*args, **options)

    @transaction.atomic
    def delete(self, *args: Any, **options: Any) -> tuple[int, dict[str, int]]:
        self._require_draft()
        return super().delete(*args, **options)

    @property
    def edition_pk(self) -> int | None:
        edition_id: int | None = getattr(self, self.edition_field)
        return edition_id

    def _require_draft(self) -> None:
        stored: DraftOnlyQuerySet[DraftOnlyModel] = DraftOnlyQuerySet(type(self)).filter(pk=self.pk)
        require_drafts({self.edition_pk} | stored.edition_ids())
