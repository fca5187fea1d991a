from django.db import models
from django.utils.translation import gettext_lazy as _

from inventories.models.inventory import Inventory


class Exclusion(models.Model):
    """A source that the inventory leaves out on purpose."""

    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="exclusions")
    source = models.CharField(_("what is left out"), max_length=200)
    reason = models.TextField(_("reason"), max_length=1000)
    # Set when it answers an item of the checklist of likely omissions.
    category = models.CharField(max_length=40, blank=True)
    scope = models.PositiveSmallIntegerField(_("scope"), null=True, blank=True)
    estimated_mg = models.BigIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.source
