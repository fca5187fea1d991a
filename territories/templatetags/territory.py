from django import template

from factors.text.vocabulary import Vocabulary
from territories.models import Run
from territories.text import formatting
from territories.text.indicators import indicator_name, with_unit

register = template.Library()
register.filter("figure", formatting.format_figure)
register.filter("statistic", formatting.format_statistic)
register.filter("share_of", formatting.format_share)


@register.simple_tag(takes_context=True)
def here(context: template.Context, name: str, **arguments: str) -> str:
    """A page of the place or copy that is shown, in the year that is shown."""
    footprint = context["footprint"]
    return f"{footprint.url(name, **arguments)}?year={footprint.year}"


@register.inclusion_tag("components/bar.html")
def share_bar(value: float | None, longest: float) -> dict[str, str]:
    length = max(100 * value / longest, 0.5) if value and longest else 0
    return {"length": f"{length:.2f}", "colour": "#0c5a55"}


@register.simple_tag
def has_real_results() -> bool:
    return Run.objects.published_real().exists()


@register.filter
def indicator(key: str, names: Vocabulary) -> str:
    return with_unit(indicator_name(key, names), key)
