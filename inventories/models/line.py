from django.db import models

from calculator.models import CalculationLine
from calculator.models.line import LineQuerySet
from inventories.models.guards import OpenOnlyModel, OpenOnlyQuerySet
from inventories.models.inventory import Inventory


class InventoryLineQuerySet(OpenOnlyQuerySet, LineQuerySet):  # type: ignore[override]
    pass


class Line(OpenOnlyModel, CalculationLine):
    inventory_field = "calculation_id"

    calculation = models.ForeignKey(Inventory, models.CASCADE, related_name="lines")
    batch = models.ForeignKey("Import", models.SET_NULL, null=True, related_name="lines")
    evidence = models.ForeignKey("Evidence", models.RESTRICT, null=True, related_name="lines")

    objects = InventoryLineQuerySet.as_manager()  # type: ignore[misc]

    class Meta(CalculationLine.Meta):
        # Totals by scope, wanted after every change, then never read the table itself.
        indexes = [models.Index(fields=["calculation", "scope", "mg"], name="line_totals")]
