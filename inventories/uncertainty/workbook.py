"""The workbook's sheets on the range and on data quality."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculator.engine.uncertainty.pedigree import CITATION, LICENCE, spreads
from calculator.text.formatting import kg_from_mg
from calculator.text.wording import Wording
from inventories.reports.export.rates import Cells
from inventories.reports.report import InventoryReport
from inventories.uncertainty.advice import improvements
from inventories.uncertainty.listing import rated_sources
from inventories.uncertainty.ranges import Uncertainty
from inventories.uncertainty.wording import METHODS, ORIGINS, QUESTIONS, source_name


def uncertainty_sheets(report: InventoryReport) -> dict[str, Iterator[Cells]]:
    if not (uncertainty := report.figures.uncertainty):
        return {}
    return {
        pgettext("sheet", "Uncertainty"): _range_rows(uncertainty),
        pgettext("sheet", "Data quality"): _quality_rows(report),
    }


def _range_rows(uncertainty: Uncertainty) -> Iterator[Cells]:
    yield [_("95 per cent range"), "kg CO₂e", _("Lower end"), _("Upper end")]
    scopes = uncertainty.by_scope.items()
    labelled = [(_("Scope %(scope)s") % {"scope": scope}, each) for scope, each in scopes]
    for label, each in [*labelled, (_("Total"), uncertainty.total)]:
        if each.is_known:
            yield [label, *map(kg_from_mg, (each.mg, each.low_mg, each.high_mg))]
        else:
            yield [label, kg_from_mg(each.mg), _("Cannot be estimated")]
    if found := improvements(uncertainty):
        yield []
        yield [_("Where better data would help most"), _("Narrows the range by up to (per cent)")]
    for rated, share, advice in found:
        yield [source_name(rated, Wording()), Decimal(f"{share * 100:.1f}"), advice]
    yield []
    yield [_("It covers only the quality of the data entered, so the real uncertainty is larger.")]
    yield [f"{CITATION}, {LICENCE}"]


def _quality_rows(report: InventoryReport) -> Iterator[Cells]:
    yield [
        *(_("Emission source"), _("Scope"), "kg CO₂e", _("Data quality"), _("Kind of factor")),
        *(str(question.text) for question in QUESTIONS.values()),
        *(_("Scores"), _("Spread of the quantity (σ)"), _("Spread of the factor (σ)")),
        _("Shared factor number"),
    ]
    wording, numbers = Wording(), dict[str, int]()
    for rated in rated_sources(report.inventory, report.closing):
        rating = rated.rating
        yield [
            *(source_name(rated, wording), rating.scope, kg_from_mg(rating.mg)),
            *(str(METHODS[rating.method]), str(ORIGINS[rating.origin]), *rating.scores),
            _("Set by you") if rating.is_edited else _("Set automatically"),
            *(Decimal(f"{spread:.6f}") for spread in spreads(rating.scores)),
            numbers.setdefault(rating.factor_key, len(numbers) + 1),
        ]
