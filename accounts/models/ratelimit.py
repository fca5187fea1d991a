from django.db import models


class RateCount(models.Model):
    """How often someone did something in one window of time. See accounts.ratelimits."""

    key = models.CharField(primary_key=True, max_length=64)
    count = models.PositiveIntegerField(default=0)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
