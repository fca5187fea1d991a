from inventories.models import closing, event, plan, survey, token  # noqa: F401
from inventories.models.evidence import Evidence
from inventories.models.exclusion import Exclusion
from inventories.models.history import Change
from inventories.models.imports import Import
from inventories.models.inventory import Closed, Inventory
from inventories.models.line import Line
from inventories.models.site import Site

__all__ = ["Change", "Closed", "Evidence", "Exclusion", "Import", "Inventory", "Line", "Site"]
