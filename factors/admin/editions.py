from collections.abc import Callable
from typing import Any

from django.contrib import admin
from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.http import HttpRequest
from django.urls import URLPattern, path
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from factors.admin import grid_mix, library, releases, tasks
from factors.admin.drafts_only import DraftsOnlyAdmin
from factors.forms.edition import SOURCE_FIELDS, YEAR_FIELDS, EditionForm
from factors.forms.term import NAME_FIELDS
from factors.models import Edition, Factor
from factors.store import NATIONAL, best_edition
from factors.text.vocabulary import vocabulary

_TASKS: dict[str, Callable[..., Any]] = {
    "<int:pk>/revise/": tasks.revise,
    "<int:pk>/next-year/": tasks.next_year,
    "<int:pk>/download/": tasks.download,
    "<int:pk>/upload/": tasks.upload,
    "<int:pk>/review/": tasks.review,
    "ministry/": tasks.ministry,
    "shipped/<slug:key>/": releases.open_shipped,
    "library/": library.library,
    "library/<int:pk>/": library.review_library,
    "grid-mix/": grid_mix.grid_mix,
}


class EditionAdmin(DraftsOnlyAdmin[Edition]):
    form = EditionForm
    list_display = ["title", "status", "citation", "years", "size", "published_at"]
    search_fields = ["key", "citation", *NAME_FIELDS]
    actions = None

    @admin.display(description=_("edition"), ordering="key")
    def title(self, edition: Edition) -> str:
        return str(edition)

    @admin.display(description=_("Status"))
    def status(self, edition: Any) -> str:
        if not edition.is_published:
            return format_html('<span class="badge badge--warning">{}</span>', _("Draft"))
        if edition.is_default:
            return format_html('<strong class="badge">{}</strong>', _("Default for Spain"))
        if edition.is_current:
            return format_html('<span class="badge">{}</span>', _("Current"))
        return str(_("Superseded"))

    @admin.display(description=_("Years"), ordering="last_year")
    def years(self, edition: Edition) -> str:
        return edition.years

    @admin.display(description=_("factors"))
    def size(self, edition: Any) -> int:
        return int(edition.factor_count)

    @admin.display(description=_("Region"))
    def region_name(self, edition: Edition) -> str:
        return vocabulary().name("region", edition.region)

    def get_view_on_site_url(self, obj: Edition | None = None) -> str | None:
        return obj.get_absolute_url() if obj and obj.is_published else None

    def get_queryset(self, request: HttpRequest) -> QuerySet[Edition]:
        current = Edition.objects.current().filter(pk=OuterRef("pk"))
        editions = super().get_queryset(request).order_by(*Edition._meta.ordering or ())
        usable = list(Edition.objects.for_calculator().select_related("fallback"))
        default = best_edition(usable, NATIONAL, None).pk if usable else 0
        return editions.annotate(
            factor_count=Count("factors"), is_current=Exists(current), is_default=Q(pk=default)
        )

    def get_fieldsets(self, request: HttpRequest, obj: Edition | None = None) -> Any:
        publication = (_("Publication"), {"fields": ["published_at", "published_by", "reason"]})
        is_published = obj and obj.is_published
        region = "region_name" if is_published else "region"
        return [
            *([publication] if is_published else []),
            (_("Name and source"), {"fields": ["key", "citation", *NAME_FIELDS, *SOURCE_FIELDS]}),
            (_("Where and when it applies"), {"fields": [region, "own_grid", *YEAR_FIELDS]}),
            (_("Method"), {"fields": ["potentials", "fallback"]}),
        ]

    def get_readonly_fields(self, request: HttpRequest, obj: Edition | None = None) -> list[str]:
        return ["key", "published_at", "published_by", "reason", "region_name"] if obj else []

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Counts a draft's factors. Django would list thousands of them one by one."""
        counts = {_("factors"): Factor.objects.filter(edition__in=objs).count()}
        return [str(edition) for edition in objs], counts, set(), []

    def get_urls(self) -> list[URLPattern]:
        own = [
            path(route, self.admin_site.admin_view(view), name=f"factors_{view.__name__}")
            for route, view in _TASKS.items()
        ]
        return [*own, *super().get_urls()]
