"""Using less of the same: the guide's examples in sections 2.1, 2.2.1 and 6.1."""

from calculator.engine.activity import Activity
from calculator.engine.kinds import KINDS
from calculator.engine.measures.measure import Measure


class UseLess(Measure):
    key = "use-less"
    kinds = tuple(kind for kind in KINDS if kind != "water")

    @classmethod
    def fits(cls, activity: Activity) -> bool:
        return super().fits(activity) and activity.type != "exported"


class SaveWater(Measure):
    key = "save-water"
    kinds = ("water",)
