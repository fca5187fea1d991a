import secrets
from datetime import datetime, timedelta

from django.db import models
from django.utils import timezone

KEPT_FOR = timedelta(days=400)


def new_key() -> str:
    return secrets.token_urlsafe(16)


class ByPrivateLink(models.Model):
    """Something that needs no account: whoever has its key can open it, until it expires."""

    key = models.CharField(max_length=22, unique=True, default=new_key)
    changed_at = models.DateTimeField(auto_now=True, db_index=True)

    class Meta:
        abstract = True

    @property
    def expires_at(self) -> datetime | None:
        return self.changed_at + KEPT_FOR

    @property
    def has_expired(self) -> bool:
        return self.expires_at is not None and self.expires_at < timezone.now()
