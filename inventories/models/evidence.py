from uuid import UUID

from django.db import models

from accounts.models import Organisation


class EvidenceManager(models.Manager["Evidence"]):
    def discard_unused(self, organisation_id: UUID) -> None:
        """Call it in every transaction that deletes lines or takes their evidence away."""
        self.filter(organisation_id=organisation_id, lines=None).delete()


class Evidence(models.Model):
    """An invoice. Lines only point to it, so the versions of an inventory share one copy."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="+")
    # It ends with the extension that the content proved.
    name = models.CharField(max_length=200)
    size = models.PositiveIntegerField(default=0)
    sha256 = models.CharField(max_length=64)

    objects = EvidenceManager()

    def __str__(self) -> str:
        return self.name


class EvidenceContent(models.Model):
    """A table of its own, so that no list, join or cascade ever loads the bytes."""

    evidence = models.OneToOneField(
        Evidence, models.CASCADE, primary_key=True, related_name="content"
    )
    data = models.BinaryField()

    def __str__(self) -> str:
        return str(self.evidence_id)
