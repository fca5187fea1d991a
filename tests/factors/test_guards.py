"""A published revision cannot be changed or deleted by any route."""

from decimal import Decimal

import pytest
from django.core import serializers
from django.db import transaction
from django.db.models import ProtectedError
from django.urls import reverse

from factors.drafts.download import edition_workbook
from factors.drafts.publishing import fingerprint
from factors.drafts.upload import upload_workbook
from factors.models import Edition, Factor, PublishedError

NEW = {"activity": "water", "measure": "CO2", "value": Decimal(1), "unit": "kg/l"}


def changed(record, **fields):
    for name, value in fields.items():
        setattr(record, name, value)
    return record


def as_fixture(record):
    [loaded] = serializers.deserialize("json", serializers.serialize("json", [record]))
    return loaded


ROUTES = {
    "save": lambda e, f, d: changed(f, value=9).save(),
    "save some fields": lambda e, f, d: changed(f, value=9).save(update_fields=["value"]),
    "update": lambda e, f, d: Factor.objects.filter(pk=f.pk).update(value=9),
    "update all": lambda e, f, d: Factor.objects.update(table="x"),
    "bulk_update": lambda e, f, d: Factor.objects.bulk_update([changed(f, value=9)], ["value"]),
    "update_or_create": lambda e, f, d: Factor.objects.update_or_create({"value": 9}, pk=f.pk),
    "upsert": lambda e, f, d: Edition.objects.bulk_create(
        [changed(d, pk=None, revision=1)],
        update_conflicts=True,
        unique_fields=["key", "revision"],
        update_fields=["published_at"],
    ),
    "create": lambda e, f, d: e.factors.create(**NEW),
    "bulk_create": lambda e, f, d: Factor.objects.bulk_create([Factor(edition=e, **NEW)]),
    "move in": lambda e, f, d: e.factors.add(d.factors.create(**NEW)),
    "move in by saving": lambda e, f, d: changed(d.factors.create(**NEW), edition=e).save(),
    "move out": lambda e, f, d: changed(f, edition=d, variant="x").save(),
    "delete": lambda e, f, d: f.delete(),
    "delete many": lambda e, f, d: e.factors.all().delete(),
    "fixture": lambda e, f, d: as_fixture(changed(f, value=Decimal(9))).save(),
    "rename": lambda e, f, d: changed(e, citation="x").save(),
    "unpublish": lambda e, f, d: changed(e, published_at=None).save(),
    "unpublish many": lambda e, f, d: Edition.objects.update(published_at=None),
    "cascade": lambda e, f, d: e.delete(),
    "cascade from many": lambda e, f, d: Edition.objects.filter(key=e.key).delete(),
    "upload": lambda e, f, d: upload_workbook(e, edition_workbook(d)),
}


@pytest.mark.parametrize("route", ROUTES)
def test_the_orm_refuses(route, published, draft):
    before = fingerprint(published)

    with pytest.raises(PublishedError), transaction.atomic():
        ROUTES[route](published, published.factors.first(), draft)

    assert fingerprint(published) == before


def test_a_factor_read_before_publishing_cannot_be_saved_after(draft, butane, publish):
    publish(Edition.objects.get(pk=draft.pk))
    with pytest.raises(PublishedError):
        changed(butane, value=9).save()


def test_the_publisher_cannot_be_deleted(draft, publish, official):
    publish(draft)
    with pytest.raises(ProtectedError):
        official.delete()


@pytest.mark.parametrize("is_superuser", [False, True])
def test_the_admin_refuses(at_desk, official, published, is_superuser):
    changed(official, is_superuser=is_superuser).save()
    factor, before = published.factors.first(), fingerprint(published)
    factors = reverse("admin:factors_factor_changelist")

    for model, record in (("edition", published), ("factor", factor)):
        assert (
            at_desk.get(reverse(f"admin:factors_{model}_change", args=[record.pk])).status_code
            == 200
        )
        for action in ("change", "delete"):
            url = reverse(f"admin:factors_{model}_{action}", args=[record.pk])
            assert at_desk.post(url, {"post": "yes", "value": "9"}).status_code == 403
    selected = {"_selected_action": factor.pk, "post": "yes"}
    assert at_desk.post(factors, {"action": "delete_selected", **selected}).status_code == 403
    added = at_desk.post(reverse("admin:factors_factor_add"), {"edition": published.pk, **NEW})
    assert "edition" in added.context["adminform"].errors
    row = {"form-TOTAL_FORMS": 1, "form-INITIAL_FORMS": 1, "form-0-id": factor.pk}
    listed = at_desk.post(factors, {**row, "form-0-value": "9", "_save": ""})
    assert "A published revision cannot be changed" in listed.text
    for task in ("upload", "review"):
        response = at_desk.post(reverse(f"admin:factors_{task}", args=[published.pk]), follow=True)
        assert "A published revision cannot be changed" in response.text

    assert fingerprint(published) == before


def test_a_draft_can_be_deleted(at_desk, draft):
    at_desk.post(reverse("admin:factors_edition_delete", args=[draft.pk]), {"post": "yes"})

    assert not Edition.objects.drafts().exists()
    assert not Factor.objects.filter(edition=draft.pk).exists()
