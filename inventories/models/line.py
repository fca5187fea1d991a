from django.db import models

from calculator.models import CalculationLine
from inventories.models.inventory import Inventory


class Line(CalculationLine):
    calculation = models.ForeignKey(Inventory, models.CASCADE, related_name="lines")
    batch = models.ForeignKey("Import", models.SET_NULL, null=True, related_name="lines")
    evidence = models.ForeignKey("Evidence", models.SET_NULL, null=True, related_name="lines")
