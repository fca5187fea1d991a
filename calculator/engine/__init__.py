"""The calculation itself, in plain Python: an activity and a factor set in, a result out."""

from calculator.engine.activity import Activity
from calculator.engine.calculate import calculate
from calculator.engine.result import NoFactor, Refusal, Result

__all__ = ["Activity", "NoFactor", "Refusal", "Result", "calculate"]
