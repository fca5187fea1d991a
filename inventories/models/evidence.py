from django.db import models

from accounts.models import Organisation


class Evidence(models.Model):
    """An invoice. Lines only point to it, so the versions of an inventory share one copy."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    name = models.CharField(max_length=200)

    def __str__(self) -> str:
        return self.name
