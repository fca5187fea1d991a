"""What the user should know of how a file of statistics was read."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from factors.definitions.parameters import SUBCATEGORIES
from sheets.text import excerpt
from territories.engine import FAMILIES, INDICATORS
from territories.places import atlas
from territories.reading.figures import StatisticsReading
from territories.statistics.units import unit_label
from territories.text.formatting import format_figure
from territories.text.indicators import indicator_name, short_name

MAX_NAMES_LISTED = 12


def notices(reading: StatisticsReading) -> list[str]:
    return [*assumptions(reading), *steps(reading)]


def steps(reading: StatisticsReading) -> Iterator[str]:
    """What reading a publisher's file usually takes. They ask nothing of the user."""
    if reading.left_out:
        text = _("Left out, as totals or as places that the method does not take: %(names)s.")
        yield text % {"names": _some(reading.left_out)}
    if reading.sums.has_months:
        yield _("Months were added up into years.")
    for label, unit in reading.units.items():
        if unit != (own := INDICATORS[reading.series[label]].unit):
            text = _("%(name)s: converted from %(unit)s to %(other)s.")
            yield text % {
                "name": excerpt(label) or "–",
                "unit": unit_label(unit),
                "other": unit_label(own),
            }
    if unused := [label or "–" for label, key in reading.series.items() if not key]:
        yield _("These series were not read: %(names)s.") % {"names": _some(unused)}
    sources = defaultdict(list)
    for label, key in reading.series.items():
        sources[key].append(label)
    for key in (key for key in reading.dataset if len(sources[key]) > 1):
        text = _("These series were added together: %(names)s.")
        yield text % {"names": _some(sources[key])}


def assumptions(reading: StatisticsReading) -> Iterator[str]:
    """What was assumed or is missing, for the user to check."""
    names = reading.names
    if reading.needs_year and reading.usual_year:
        yield _("Figures without a year were taken to be of %(year)s.") % {
            "year": reading.usual_year
        }
    yield from _of_sums(reading)
    if reading.marks:
        text = _("Cells marked as missing or secret were not read: %(count)s.")
        yield text % {"count": reading.marks.total()}
    if any(INDICATORS[key].family for key in reading.marks):
        yield _("Where a place has some classes, those that it lacks count as zero.")
    covered = set(reading.dataset)
    for whole, pair in SUBCATEGORIES.items():
        related = {f"livestock.{animal}" for animal in (whole, *pair)}
        if f"livestock.{whole}" in covered or len(related & covered) == len(pair):
            covered |= related
    for family, keys in FAMILIES.items():
        absent = [short_name(key, names) for key in keys if key not in covered]
        if 0 < len(absent) < len(keys):
            text = _("%(family)s: unless another file gives them, these count as zero: %(names)s.")
            yield text % {"family": indicator_name(family, names), "names": _some(absent)}


def _of_sums(reading: StatisticsReading) -> Iterator[str]:
    sums = reading.sums
    if sums.short_years:
        text = _("Figures that lack some of their twelve months were left out: %(years)s.")
        yield text % {"years": _some(map(str, sorted(sums.short_years)))}
    if sums.lone_provinces:
        text = _("Left out, as the region’s total needs every province: %(names)s.")
        yield text % {"names": _some(map(atlas().name, sorted(sums.lone_provinces)))}


def _some(texts: Iterable[str]) -> str:
    every = list(texts)
    listed, more = "; ".join(map(excerpt, every[:MAX_NAMES_LISTED])), len(every) - MAX_NAMES_LISTED
    return f"{listed} (+{format_figure(more)})" if more > 0 else listed
