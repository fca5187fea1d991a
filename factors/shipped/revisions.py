"""Delivers each shipped revision once: published, or as a draft where officials have worked."""

from django.db import transaction
from django.utils import timezone

from factors.drafts.copying import add_factors, next_revision
from factors.drafts.publishing import fingerprint
from factors.models import Delivery, Edition
from factors.shipped.files import ShippedEdition, shipped_editions


def deliver_revisions() -> list[Edition]:
    added = []
    for shipped in shipped_editions():
        last = last_delivery(shipped.key)
        if last and last.shipped_revision >= shipped.revision:
            continue
        if last:
            _discard_untouched_draft(last)
        if is_blocked(shipped):
            continue
        current = Edition.objects.current().filter(key=shipped.key).first()
        edition = open_as_draft(shipped)
        if current is None or current.published_by_id is None:
            edition.published_at = timezone.now()
            edition.save()
        added.append(edition)
    return added


def last_delivery(key: str) -> Delivery | None:
    return Delivery.objects.filter(key=key).select_related("edition").first()


def is_blocked(shipped: ShippedEdition) -> bool:
    """Whether another draft is open, or the edition that it borrows from is not published yet."""
    if Edition.objects.drafts().filter(key=shipped.key).exists():
        return True
    return shipped.fallback is not None and _lender(shipped) is None


@transaction.atomic
def open_as_draft(shipped: ShippedEdition) -> Edition:
    draft = Edition.objects.create(
        **shipped.header,
        key=shipped.key,
        revision=next_revision(shipped.key),
        fallback=_lender(shipped),
        copied_from=Edition.objects.current().filter(key=shipped.key).first(),
    )
    add_factors(draft, shipped.factors(draft))
    delivered = {
        "shipped_revision": shipped.revision,
        "edition": draft,
        "fingerprint": fingerprint(draft),
    }
    Delivery.objects.update_or_create(key=shipped.key, defaults=delivered)
    return draft


def _lender(shipped: ShippedEdition) -> Edition | None:
    return Edition.objects.current().filter(key=shipped.fallback or "").first()


def _discard_untouched_draft(delivery: Delivery) -> None:
    draft = delivery.edition
    if draft and not draft.is_published and fingerprint(draft) == delivery.fingerprint:
        draft.delete()
