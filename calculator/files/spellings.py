"""The keys that a file's headers and values stand for, in any of the three languages."""

from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING

from django.utils import translation

from calculator.activities.columns import COLUMNS
from calculator.engine.kinds import KINDS
from calculator.text import labels
from factors.text import labels as factor_labels
from factors.text.languages import LANGUAGES
from sheets.text import fold

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

# What people write besides the labels.
_HEADERS = {
    "quantity": "amount|consumption|consum|consumo|qty",
    "unit": "units|unitats|unidades|ud",
    "standard": "euro|norma|normativa",
    "factor": "emission factor|factor d'emissió|factor de emisión",
    "factor_source": "source|font|fuente",
    "supplier": "comercialitzadora|comercializadora",
    "site": "centre|centro|seu|sede|building|edifici|edificio",
    "note": "notes|notas|observacions|observaciones|comments",
}
_KINDS = {
    "electricity": "llum|luz",
    "heat": "calor|steam|vapor|cooling|fred|frío",
    "fuel": "combustible|carburant|carburante",
    "road": "carretera|vehicle|vehículo|vehicles|vehículos",
    "flight": "vol|vuelo",
    "freight": "mercaderies|mercancías",
    "ship": "vaixell|barco|buque",
    "train": "tren",
    "aircraft": "avió|avión|aeronau|aeronave",
    "refrigerant": "refrigerante|refrigerants|refrigerantes|gas fluorat|gas fluorado",
    "waste": "residu|residuo",
    "purchase": "purchases|compra|compres|compras|despesa|gasto",
    "goods": "materials|materiales|béns|bienes",
    "meal": "àpat|comida",
    "hotel": "allotjament|alojamiento",
    "other": "altres|otros|otras",
}
_UNITS = {
    "l": "litre|liter|liters|litro|lt|lts",
    "m3": "Nm3|cubic metres|metres cúbics|metros cúbicos",
    "kg": "kgs|kilo|kilos|quilos|kilogram",
    "g": "gr",
    "t": "tn|tm|tonne|tona|tonelada",
    "km": "kms|kilometers|pkm",
    "EUR": "euro",
    "bottle": "ampolles|botellas",
    "kgCO2": "kg CO2e",
    "piece": "u|ud|uds|unit|units|unitat|unitats|unidad|unidades",
    "hour": "h",
}
_YES_OR_NO = {"yes": "sí|true|1|x|cert|verdadero", "no": "false|0|fals|falso"}


def _spellings(
    *label_sets: Mapping[str, "StrOrPromise"], others: Mapping[str, str] | None = None
) -> dict[str, str]:
    found = {fold(text): key for key, texts in (others or {}).items() for text in texts.split("|")}
    for language in LANGUAGES:
        with translation.override(language):
            found |= {fold(str(text)): key for each in label_sets for key, text in each.items()}
    keys = [*(others or {}), *(key for each in label_sets for key in each)]
    return {text: key for text, key in (found | {fold(key): key for key in keys}).items() if text}


@cache
def headers() -> dict[str, str]:
    """The file calls an activity's `kind` its `activity`."""
    names = {"activity" if key == "kind" else key: column.label for key, column in COLUMNS.items()}
    return _spellings(names, others=_HEADERS)


@cache
def kinds() -> dict[str, str]:
    return _spellings({key: factor_labels.ACTIVITIES[key] for key in KINDS}, others=_KINDS)


@cache
def units() -> dict[str, str]:
    symbols = {
        unit: factor_labels.UNITS.get(unit, unit) for kind in KINDS.values() for unit in kind.units
    }
    return _spellings(symbols, factor_labels.PLURAL_UNITS, labels.UNIT_WORDS, others=_UNITS)


@cache
def special_types() -> dict[str, str]:
    return _spellings(labels.SPECIAL_TYPES)


@cache
def yes_or_no() -> dict[str, str]:
    return _spellings(others=_YES_OR_NO)


@cache
def choices(column: str) -> dict[str, str]:
    return _spellings(COLUMNS[column].choices)
