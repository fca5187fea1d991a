from calculator.models.calculation import Calculation, EditedMeanwhile, Unmovable
from calculator.models.draft import Draft, DraftLine
from calculator.models.line import CalculationLine

__all__ = ["Calculation", "CalculationLine", "Draft", "DraftLine", "EditedMeanwhile", "Unmovable"]
