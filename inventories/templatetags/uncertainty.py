from decimal import Decimal

from django import template

from calculator.engine.uncertainty.pedigree import CITATION, LICENCE, spreads
from calculator.engine.uncertainty.propagation import UncertainAmount, UncertainSum
from calculator.text.formatting import format_growth, format_percentage
from calculator.text.wording import Wording
from inventories.uncertainty.advice import improvements
from inventories.uncertainty.ranges import EmissionRange
from inventories.uncertainty.ratings import RatedSource
from inventories.uncertainty.wording import METHODS, ORIGINS, source_name

register = template.Library()
register.filter(improvements)


@register.filter
def rated_name(rated: RatedSource, wording: Wording | None = None) -> str:
    return source_name(rated, wording or Wording())


@register.filter
def rated_basis(rated: RatedSource) -> str:
    return f"{METHODS[rated.rating.method]} · {ORIGINS[rated.rating.origin]}"


@register.filter
def own_range(rated: RatedSource) -> EmissionRange:
    mg = rated.rating.mg
    below, above = UncertainSum(
        [UncertainAmount(mg, "", *spreads(rated.rating.scores))]
    ).moments.margins()
    return EmissionRange(mg, mg - round(below), mg + round(above))


@register.filter
def margins(of: EmissionRange) -> str:
    """Such as "-6.7 % / +7.1 %"."""
    if not (of.mg and of.is_known):
        return "–"
    return " / ".join(format_growth(mg, abs(of.mg)) for mg in (of.below_mg, of.above_mg))


@register.filter
def as_percentage(share: float) -> str:
    return format_percentage(Decimal(share), Decimal(1))


@register.simple_tag
def pedigree_credit() -> str:
    return f"{CITATION}, {LICENCE}"
