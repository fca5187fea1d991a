from django.db import models

from accounts.models import Organisation
from calculator.models import Calculation, CalculationLine


class Inventory(Calculation):
    organisation = models.ForeignKey(Organisation, models.CASCADE, related_name="inventories")

    class Meta:
        ordering = ["-year"]
        constraints = [
            models.UniqueConstraint(fields=["organisation", "year"], name="one_inventory_a_year")
        ]

    def __str__(self) -> str:
        return f"{self.organisation} {self.year}"

    def year_is_taken(self, year: int) -> bool:
        return self.organisation.inventories.filter(year=year).exclude(pk=self.pk).exists()


class Line(CalculationLine):
    calculation = models.ForeignKey(Inventory, models.CASCADE, related_name="lines")
