"""Starts a draft as a copy of a published revision."""

import re
from collections.abc import Iterable
from operator import attrgetter
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.forms import model_to_dict

from factors.models import Edition, Factor
from factors.models.guards import require_drafts
from factors.text.languages import LANGUAGES
from infrastructure.bulk_sql import insert_rows

_LAST_YEAR_IN_TEXT = re.compile(r"\b(?:19|20)\d\d\b(?!.*\b(?:19|20)\d\d\b)")


def next_revision(key: str) -> int:
    latest: int | None = Edition.objects.filter(key=key).aggregate(n=Max("revision"))["n"]
    return (latest or 0) + 1


@transaction.atomic
def start_revision(source: Edition) -> Edition:
    """An edition has one draft at a time, so this returns the one that is open, if any."""
    Edition.objects.select_for_update().get(key=source.key, revision=1)
    if draft := Edition.objects.drafts().filter(key=source.key).first():
        return draft
    draft = Edition(**_header(source) | {"revision": next_revision(source.key)})
    return _fill(draft, source)


def next_year_header(source: Edition) -> dict[str, Any]:
    """Suggested details for next year's edition. The source document is left for the official."""
    named = ("key", "citation", *(f"name_{code}" for code in LANGUAGES))
    return {
        **_header(source),
        **{field: _a_year_on(getattr(source, field)) for field in named},
        **{f"source_{code}": "" for code in LANGUAGES},
        "revision": 1,
        "year": source.year + 1,
        "first_year": source.last_year + 1,
        "last_year": source.last_year + 1,
    }


@transaction.atomic
def start_next_year(source: Edition, draft: Edition | None = None) -> Edition:
    """`draft` is the new edition, not saved yet; without one, the proposal is taken as it is."""
    return _fill(draft or Edition(**next_year_header(source)), source)


@transaction.atomic
def add_factors(draft: Edition, factors: Iterable[Factor]) -> None:
    """Stores each as a new row of the draft. `bulk_create` takes several times as long."""
    require_drafts([draft.pk])
    names = [f.attname for f in Factor._meta.concrete_fields if f.name not in ("id", "edition")]
    insert_rows(Factor(edition=draft), names, map(attrgetter(*names), factors))


def _a_year_on(text: str) -> str:
    return _LAST_YEAR_IN_TEXT.sub(lambda year: str(int(year[0]) + 1), text)


def _header(source: Edition) -> dict[str, Any]:
    fallback = source.fallback and Edition.objects.current().get(key=source.fallback.key)
    return model_to_dict(source, exclude=["id"]) | {"fallback": fallback}


def _fill(draft: Edition, source: Edition) -> Edition:
    draft.copied_from, draft.territorial = source, source.territorial
    if draft.territorial:
        draft.fallback = None
    draft.save()
    copies = list(Factor.objects.filter(edition=source))
    if draft.key != source.key:
        for factor in copies:
            factor.carried_from_id = factor.carried_from_id or source.pk
    add_factors(draft, copies)
    return draft
