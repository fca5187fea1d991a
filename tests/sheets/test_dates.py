import contextlib
from datetime import date, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sheets.cells import BrokenCell
from sheets.dates import DateError, is_day_first, read_date


@pytest.mark.parametrize(
    "cell",
    [
        date(2024, 3, 5),
        datetime(2024, 3, 5, 23, 59),
        "2024-03-05",
        "2024-03-05T23:30:00.000+01:00",
        "2024/3/5 24:00",
        "20240305",
        20240305.0,
        "05/03/2024",
        "5.3.24",
        " 5-3-2024 1:05 p. m.",
        "5 de març de 2024",
        "martes, 5 de marzo del 2024 a las 10:00",
        "mar., 5 mar. 2024",
        "March 5th, 2024",
        "05-MAR-24",
    ],
)
def test_ways_to_write_a_day(cell):
    assert read_date(cell) == date(2024, 3, 5)


@pytest.mark.parametrize(
    ("cell", "month"),
    [
        ("2024-03", 3),
        ("03/2024", 3),
        ("ene-24", 1),
        ("1 d’abril de 2024", 4),
        ("Sept. 2024", 9),
        ("desembre 2024", 12),
        ("2024 August", 8),
        (2024.0, 1),
    ],
)
def test_a_month_or_year_is_its_first_day(cell, month):
    assert read_date(cell) == date(2024, month, 1)


@pytest.mark.parametrize(
    "cell",
    [
        "31/02/2024",
        "03/24",
        "March 24",
        "5/3/202",
        "5/3/0224",
        "soon",
        "",
        None,
        45356.0,
        3.2024,
        BrokenCell("#REF!"),
    ],
)
def test_not_dates(cell):
    with pytest.raises(DateError):
        read_date(cell)


def test_the_column_decides_the_order():
    assert is_day_first(["01/02/2024", "2024-03-25"])
    assert not is_day_first(["01/02/2024", "03/25/2024"])
    assert read_date("01/02/2024", day_first=False) == date(2024, 1, 2)


def test_mixed_orders_are_refused():
    assert is_day_first(["25/03/2024", "03/25/2024"])
    with pytest.raises(DateError, match="same order"):
        read_date("03/25/2024")


@settings(derandomize=True, deadline=None)
@given(st.text() | st.text("0123456789/-.: Tmar²", max_size=20))
def test_any_text_is_read_or_refused(text):
    with contextlib.suppress(DateError):
        read_date(text, is_day_first([text]))
