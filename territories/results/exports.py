"""Results as tables, for CSV files and workbooks. An empty cell is not estimated."""

from collections.abc import Iterator

from django.http import HttpResponse
from django.utils.translation import gettext as _

from infrastructure.downloads import attachment
from sheets.writer import write_csv, write_workbook
from territories.engine import SOURCES
from territories.engine.trace import ESTIMATE, PARTIAL
from territories.models import Run
from territories.places import atlas
from territories.results.amounts import METRICS, amount, unit_of
from territories.results.explanation import sectors_of
from territories.results.footprint import PlaceFootprint
from territories.results.ranking import amounts_in
from territories.text.wording import INVENTED, SOURCE_NAMES, say_all

Rows = Iterator[list[object]]
_MARKS = (f"{ESTIMATE}:", f"{PARTIAL}:")
_FIGURES = ["value", "unit", "partial", "population", "statistics", "estimated"]


def basis(run: Run, *, is_copy: bool = False) -> str:
    if run.pk is None:
        return "planner"
    return "+".join(["invented" if run.invented else "official", *["planner"] * is_copy])


def place_rows(footprint: PlaceFootprint) -> Rows:
    yield ["place", "name", "year", "sector", "source", "description", *_FIGURES, "note"]
    mark = basis(footprint.run, is_copy=bool(footprint.copy))
    for year in footprint.years:
        for key, source in SOURCES.items():
            found = amount(footprint.record, [key], year)
            warnings = footprint.record["sources"][key]["warnings"].items()
            marks = (n for n, years in warnings if year in years and n.startswith(_MARKS))
            yield [
                *(
                    footprint.place,
                    footprint.name,
                    year,
                    source.sector,
                    key,
                    str(SOURCE_NAMES[key]),
                ),
                *(found.value, unit_of(key), int(found.is_partial), found.population, mark),
                int(found.is_estimate),
                " ".join(say_all(marks, footprint.names)),
            ]


def year_rows(run: Run, year: int) -> Rows:
    yield ["place", "name", "year", "sector", *_FIGURES]
    for code, amounts in amounts_in(run, year).items():
        for metric, found in amounts.items():
            yield [
                *(code, atlas().name(code), year, metric, found.value and round(found.value, 6)),
                *(
                    unit_of(METRICS[metric][0]),
                    int(found.is_partial),
                    found.population,
                    basis(run),
                    int(found.is_estimate),
                ),
            ]


def explanation_sheets(footprint: PlaceFootprint) -> dict[str, list[list[object]]]:
    sectors = sectors_of(footprint).values()
    statistics: list[list[object]] = [
        [_("Sector"), _("Name"), _("Place"), _("Year"), _("Value"), _("Source")]
    ]
    statistics += [
        [s.name, x.name, x.place, int(x.year), x.value, x.origin]
        for s in sectors
        for x in s.statistics
    ]
    parameters: list[list[object]] = [
        [_("Sector"), _("Name"), _("Value"), _("Source"), _("Stand-in")]
    ]
    parameters += [
        [s.name, x.name, x.value, x.citation, _("Yes") if x.factor.stand_in else ""]
        for s in sectors
        for x in s.parameters
    ]
    notes: list[list[object]] = [[_("Sector"), _("Warnings")]]
    total = (footprint.electricity_warning, *footprint.likely_slips, footprint.confirmation)
    notes += [[_("Total"), text] for text in total if text]
    notes += [
        [s.name, text]
        for s in sectors
        for text in (*s.estimates, *s.lacks, *s.warnings, *s.provenance)
    ]
    year = footprint.year
    return {
        f"{_('Statistics')} {year}": statistics,
        f"{_('Parameters')} {year}": parameters,
        f"{_('Warnings')} {year}": notes,
    }


def file_name(run: Run, *parts: object) -> str:
    return " ".join(map(str, ("petjada", *[_("Invented")] * run.invented, *parts)))


def download(
    run: Run, name: str, extension: str, rows: Rows, **sheets: list[list[object]]
) -> HttpResponse:
    if extension == "csv":
        return attachment(write_csv(rows), f"{name}.csv")
    about: list[list[object]] = [[str(run), str(INVENTED) if run.invented else run.remark]]
    about += [[_("Emission factors"), str(run.edition)], [_("Source"), run.edition.source]]
    return attachment(
        write_workbook({_("Results"): rows, **sheets, _("About"): about}), f"{name}.xlsx"
    )
