"""What a user can do to make a source surer. For a bill with an official factor, nothing."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from calculator.sources import activity_from
from inventories.uncertainty.ranges import Uncertainty
from inventories.uncertainty.ratings import RatedSource

# The score of a quantity that is read from meters, bills or records.
_FROM_RECORDS = 2


class Improvement(NamedTuple):
    rated: RatedSource
    # Of the total's range, the most that could go.
    share: float
    advice: str


def improvements(uncertainty: Uncertainty) -> list[Improvement]:
    """Those of the sources that weigh most in the range which can be improved."""
    return [
        Improvement(rated, share, advice)
        for rated, share in uncertainty.priorities
        # Upstream emissions have no line to edit.
        if not rated.rating.upstream_source
        and (advice := _for_quantity(rated) or _for_factor(rated))
    ]


def _for_quantity(rated: RatedSource) -> str:
    rating = rated.rating
    if rating.origin == "spend":
        return _("Enter what was bought by weight or by item, or with its supplier’s own factor.")
    if rating.method == "euros":
        return _("Enter the quantity on the invoices, such as litres, instead of the euros.")
    if rating.method == "survey" and rating.scores.completeness > 1:
        return _("Get more people to answer, and then correct this source’s data quality.")
    if rating.method == "distance":
        # Only the organisation's own vehicles leave it a record of their fuel.
        is_own = rating.scope != 3 and activity_from(rated.source, quantity=0).kind == "road"
        return _("Enter the fuel or electricity used instead of the kilometres.") if is_own else ""
    is_estimate = rating.scores.measurement > _FROM_RECORDS or rating.scores.completeness > 1
    if is_estimate and rating.method != "survey" and rating.origin != "unknown":
        return _("Take the quantity from records, and then correct this source’s data quality.")
    return ""


def _for_factor(rated: RatedSource) -> str:
    if rated.rating.origin == "unknown":
        return _("Edit its lines, and say where the own factor comes from.")
    if rated.rating.origin in ("library", "foreign"):
        return _("If the supplier has a factor for it, enter that as an own factor.")
    return ""
