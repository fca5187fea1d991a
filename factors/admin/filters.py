from contextlib import suppress
from typing import Any, ClassVar

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from factors.forms.term import GROUPS
from factors.models import Edition, Factor
from factors.text import labels


class _KeyFilter(admin.SimpleListFilter):
    """Offers the keys that are in use, by their names."""

    names: ClassVar[labels.Labels]
    parameter_name: str
    # The other filters whose choice narrows this one's keys.
    within: ClassVar[tuple[str, ...]] = ()

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        column = self.parameter_name
        rows = model_admin.model.objects.order_by()
        for other in self.within:
            if chosen := request.GET.get(other):
                # A malformed choice narrows nothing. Its own filter deals with it.
                with suppress(ValueError):
                    rows = rows.filter(**{other: chosen})
        # The admin ignores a filter that offers nothing, so the chosen key always stays.
        used = {*rows.values_list(column, flat=True).distinct(), self.value()}
        return [(key, str(name)) for key, name in self.names.items() if key in used]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(**{self.parameter_name: self.value()}) if self.value() else queryset


class ActivityFilter(_KeyFilter):
    title, parameter_name, names = _("activity"), "activity", labels.EDITION_ACTIVITIES
    within = ("edition",)


class MeasureFilter(_KeyFilter):
    title, parameter_name, names = _("measure"), "measure", labels.MEASURES
    within = ("edition", "activity")


class GroupFilter(_KeyFilter):
    title, parameter_name, names = _("group"), "group", GROUPS


def short_name(edition: Edition) -> str:
    if edition.is_published:
        text = gettext("%(citation)s, revision %(revision)d")
    else:
        text = gettext("%(citation)s, draft")
    return text % {"citation": edition.citation, "revision": edition.revision}


class EditionFilter(admin.SimpleListFilter):
    """Superseded revisions show only when one is asked for."""

    title, parameter_name = _("edition"), "edition"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(str(edition.pk), short_name(edition)) for edition in Edition.objects.all()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Factor]) -> QuerySet[Factor]:
        if (chosen := self.value()) and chosen in dict(self.lookup_choices):
            return queryset.filter(edition=int(chosen))
        current = Edition.objects.current()
        return queryset.filter(Q(edition__published_at=None) | Q(edition__in=current))
