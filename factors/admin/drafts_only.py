from typing import Any, TypeVar

from django.contrib import admin
from django.contrib.admin.widgets import RelatedFieldWidgetWrapper
from django.http import HttpRequest

from factors.models import Edition, Factor

Record = TypeVar("Record", bound=Edition | Factor)


class DraftsOnlyAdmin(admin.ModelAdmin[Record]):
    """Shows whatever is published as read-only, even to a superuser."""

    show_facets = admin.ShowFacets.NEVER

    def formfield_for_dbfield(self, *args: Any, **kwargs: Any) -> Any:
        field = super().formfield_for_dbfield(*args, **kwargs)
        if field and isinstance(field.widget, RelatedFieldWidgetWrapper):
            # Its buttons would offer to change and delete a published edition in a pop-up.
            field.widget = field.widget.widget
        return field

    def has_change_permission(self, request: HttpRequest, obj: Record | None = None) -> bool:
        return not _is_published(obj) and super().has_change_permission(request, obj)

    def has_delete_permission(self, request: HttpRequest, obj: Record | None = None) -> bool:
        return not _is_published(obj) and super().has_delete_permission(request, obj)


def _is_published(record: Any) -> bool:
    edition = record.edition if isinstance(record, Factor) else record
    return edition is not None and edition.is_published
