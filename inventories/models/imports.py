from django.db import models

from inventories.models.inventory import Inventory


class Import(models.Model):
    inventory = models.ForeignKey(Inventory, models.CASCADE, related_name="imports")
    name = models.CharField(max_length=200)

    def __str__(self) -> str:
        return self.name
