"""The public files that an official should download, and the years that a run lacks."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from territories.engine import INDICATORS
from territories.engine.catalogue import GapFill
from territories.models import Run
from territories.statistics.dataset import Dataset
from territories.text.indicators import INPUT_NAMES, input_of
from territories.text.wording import SECTOR_NAMES

_IECA = "IECA (juntadeandalucia.es/institutodeestadisticaycartografia)"


@dataclass(frozen=True)
class StatisticsFile:
    publisher: str
    file: str
    sectors: list[str]
    # The years that are loaded, such as "2005–2021, 2024".
    loaded: str


def checklist(dataset: Dataset) -> list[StatisticsFile]:
    """The most useful first."""
    items = (
        (
            "INE (ine.es)",
            _(
                "Population by municipality: the annual census (table 68065) or the register "
                "(pobmun)."
            ),
            "population",
            ("waste", "wastewater", "fluorinated", "transport", "electricity", "fuels"),
        ),
        (
            "DGT (dgt.es)",
            _(
                "General municipal data (DatosMunicipalesGeneral), one file a year. "
                "It has the population too."
            ),
            "registered",
            ("transport",),
        ),
        (
            "CORES (cores.es)",
            _("Monthly consumption of petrol, gas oil and fuel oil by province."),
            "road-fuel",
            ("transport", "fuels"),
        ),
        (
            _IECA,
            _("SIMA: electricity used, by municipality and sector."),
            "electricity",
            ("electricity",),
        ),
        (
            _IECA,
            _("SIMA: hectares of each crop, by municipality."),
            "crop",
            ("agriculture", "fuels"),
        ),
        (_IECA, _("SIMA: heads of livestock, by municipality."), "livestock", ("livestock",)),
    )
    return [
        StatisticsFile(
            publisher, file, [str(SECTOR_NAMES[s]) for s in sectors], _years(dataset, group)
        )
        for publisher, file, group, sectors in items
    ]


def uncovered_years(run: Run) -> list[str]:
    """A sentence for each input that the run lacks in some years and takes from no other."""
    loaded: dict[str, set[int]] = {"population": set()}
    for key, years in run.origins.items():
        # Waste has a history of its own, which is filled from the nearest years.
        if INDICATORS[key].fill is GapFill.NOTHING and INDICATORS[key].sector != "waste":
            loaded.setdefault(input_of(key), set()).update(map(int, years))
    found = []
    for group, years in loaded.items():
        if not (missing := set(run.years) - years):
            continue
        if group == "population":
            text = _(
                "No population is loaded for %(missing)s. Most sectors cannot be estimated without "
                "it, so the total will be far too low."
            )
        else:
            text = _("%(name)s: loaded for %(loaded)s, and not for %(missing)s.")
        spans = {"loaded": _spans(years), "missing": _spans(missing)}
        found.append(text % {"name": INPUT_NAMES[group], **spans})
    return found


def _years(dataset: Dataset, group: str) -> str:
    return _spans(
        {int(year) for key, each in dataset.items() if input_of(key) == group for year in each}
    )


def _spans(years: set[int]) -> str:
    firsts = sorted(year for year in years if year - 1 not in years)
    lasts = sorted(year for year in years if year + 1 not in years)
    spans = zip(firsts, lasts, strict=True)
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in spans)
