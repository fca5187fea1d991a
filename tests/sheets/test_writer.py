import csv
import io
from datetime import UTC, date, datetime
from decimal import Decimal
from zipfile import ZipFile

import pytest
from django.utils.translation import gettext_lazy
from hypothesis import given, settings
from hypothesis import strategies as st

from sheets.reader import read_sheets
from sheets.writer import write_csv, write_workbook

FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1+1", " =1+1", "a;=1+1", "a\n=1+1"]


def part(data, name):
    return ZipFile(io.BytesIO(data)).read(name).decode()


def test_csv_bytes():
    rows = [["a", "b;c"], [Decimal("-2.750"), None, date(2024, 3, 5), 1e-7]]
    assert write_csv(rows) == b'\xef\xbb\xbfa,"b;c"\r\n-2.750,,2024-03-05,0.0000001\r\n'


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("text", FORMULAS)
def test_no_csv_cell_starts_a_formula_whatever_the_separator(text, separator):
    written = io.StringIO(write_csv([["x", text]]).decode("utf-8-sig"), newline="")
    cells = [cell.strip() for row in csv.reader(written, delimiter=separator) for cell in row]
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)


texts = st.text("a1=+-@'\" ,;|\t\nñ") | st.text(st.characters(exclude_categories=["C"]))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.lists(texts, min_size=3, max_size=3), max_size=4))
def test_csv_text_reads_back(body):
    rows = [["a", "b", "c"], *body, ["x", "y", "z"]]
    assert read_sheets(write_csv(rows))[0].rows == rows


def test_workbook_values_and_layout():
    moment = datetime(2024, 3, 5, 10, 30, tzinfo=UTC)
    rows = [[gettext_lazy("kg"), "n"], [Decimal("2.750"), 2024, None, date(2024, 3, 5), moment]]
    data = write_workbook({"Lines": iter(rows)})
    assert read_sheets(data)[0].rows == [
        ["kg", "n"],
        [2.75, 2024, "", date(2024, 3, 5), datetime(2024, 3, 5, 10, 30)],
    ]
    assert 'formatCode="#,##0.000"' in part(data, "xl/styles.xml")
    assert "<b/>" in part(data, "xl/styles.xml")
    assert 'state="frozen"' in part(data, "xl/worksheets/sheet1.xml")
    assert '<autoFilter ref="A1:E2"/>' in part(data, "xl/worksheets/sheet1.xml")


def test_workbook_text_stays_text():
    row = [*FORMULAS, "{=1+1}", "https://example.org", "007", "<r><f>1+1</f></r>"]
    data = write_workbook({"Lines": [row, row]})
    assert read_sheets(data)[0].rows == [row, row]
    assert "<f>" not in part(data, "xl/worksheets/sheet1.xml")
    assert "hyperlink" not in part(data, "xl/worksheets/sheet1.xml")


def test_sheet_names_are_made_valid():
    data = write_workbook({"2023/24": [["a"]], "2023?24": [], "x" * 40: [], "'": []})
    names = [sheet.name for sheet in read_sheets(data)]
    assert names == ["2023 24", "2023 24 (2)", "x" * 31, "Sheet"]
