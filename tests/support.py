"""Short ways to say what many tests need."""

import csv
import html
import io
import re
from decimal import Decimal
from pathlib import Path

import pypdfium2
from PIL import Image

from calculator.engine import Activity, calculate
from calculator.engine.uncertainty.quality import assess
from calculator.models import HistoryEntry, NewLine
from calculator.text.wording import Wording
from factors.library.store import latest_publication
from factors.models import Edition
from factors.store import factor_set, pinned_factor_set
from inventories.uncertainty.ratings import quality_key

CASES = Path(__file__).parent / "cases"
_WHOLE = ("registered", "passengers", "scope", "ghg_category")


def case_rows(name):
    with (CASES / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def edition(key):
    return Edition.objects.filter(key=key, published_at__isnull=False).latest("revision")


def pinned_factors(key):
    """As a stored calculation has them. No look-up then asks if the library has changed."""
    return pinned_factor_set(edition(key), latest_publication())


def activity(kind, type_, quantity, unit, **details):
    for name, value in details.items():
        if isinstance(value, int | float) and not isinstance(value, bool) and name not in _WHOLE:
            details[name] = Decimal(str(value))
    return Activity(kind=kind, type=type_, quantity=Decimal(str(quantity)), unit=unit, **details)


def result(*described, under="occc-2017", year=None, **details):
    factors = factor_set(edition(under))
    return calculate(activity(*described, **details), factors, year or factors.last_year)


def add_in_bulk(calculation, activities):
    factors, year = calculation.factors, calculation.year
    lines = [NewLine.of(each, calculate(each, factors, year)) for each in activities]
    calculation.writer.add_many(lines, HistoryEntry("imports.done", name="bills.csv"))


def plain(text):
    """With every kind of space, and every run of them, as one ordinary space."""
    return " ".join(text.split())


def working(outcome):
    steps = Wording().working(outcome)
    return [plain(" · ".join([s.text, *(source.citation for source in s.sources)])) for s in steps]


def warnings(outcome):
    return plain(" ".join(Wording().warnings(outcome)))


def notes(outcome):
    return plain(" ".join(Wording().notes(outcome)))


def pdf_text(data):
    with pypdfium2.PdfDocument(data) as document:
        text = " ".join(page.get_textpage().get_text_range() for page in document)
    # PDFium's mark for a hyphen at the end of a line.
    return plain(text.replace("\ufffe", "-"))


def image_file(size=(60, 20), kind="PNG", mode="RGB", colour="teal", **options):
    output = io.BytesIO()
    Image.new(mode, size, colour).save(output, kind, **options)
    return output.getvalue()


def visible_text(page):
    return plain(html.unescape(re.sub(r"<[^>]+>", " ", page)))


def quality_key_of(line):
    factors, year = line.calculation.factors, line.calculation.year
    found = assess(line.activity, calculate(line.activity, factors, year), factors, year)
    return quality_key(line.activity, line.scope, found)
