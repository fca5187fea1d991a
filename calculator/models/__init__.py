from calculator.models.calculation import Calculation, EditedMeanwhile, Unmovable
from calculator.models.draft import Draft, DraftLine
from calculator.models.household import Household
from calculator.models.line import CalculationLine
from calculator.models.recalculation import Move, Setting

__all__ = [
    "Calculation",
    "CalculationLine",
    "Draft",
    "DraftLine",
    "EditedMeanwhile",
    "Household",
    "Move",
    "Setting",
    "Unmovable",
]
