from datetime import date
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from menisco.exchange.imports.dates import read_date
from menisco.exchange.imports.numbers import plain, read_number
from menisco.exchange.imports.units import convert, unit

seeded = settings(derandomize=True, max_examples=300, deadline=None, database=None)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("45,0420", "45.0420"), ("0,998", "0.998"), ("1234.567", "1234.567"), (",5", "0.5"),
        ("5.", "5"), ("−0,0021", "-0.0021"), ("- 1,5", "-1.5"), ("-0,00", "0.00"), ("007", "7"),
        ("1.234.567", "1234567"), ("1,234,567.8", "1234567.8"), ("1 234", "1234"),
        ("1,50e-3", "0.00150"), ("1.234E+2", "123.4"), ("9,9 × 10⁻⁶", "0.0000099"),
        ("2x10^3", "2000"), ("10 cm³", "10"), ("20,1 ° C", "20.1"), ("0,998 2 g/mL", "0.9982"),
    ],
)  # fmt: skip
def test_a_number_keeps_its_digits(cell, expected):
    number = read_number(cell)
    assert (plain(number.value), number.grouped) == (expected, None)


@pytest.mark.parametrize(
    "cell",
    [
        "", "-", "1,2,3", "1.23.4", "1,234,5", "12.34,5", "1 2", "25,10 34", "1_000", "0x10", "nan",
        "1e999", "1e", "10²", "2³", "½", "٣", "<0,1", "1,5 ?", "10-100", "3/11", "12:30", "(1,5)",
        "5 ± 1", "1,5-", "10 bananas", "1" * 100,
    ],
)  # fmt: skip
def test_anything_else_is_no_number(cell):
    assert read_number(cell) is None


@seeded
@given(
    st.integers(-(10**10), 10**10),
    st.integers(0, 6),
    st.sampled_from([(",", "."), (".", ","), (",", " "), (".", "'"), (",", ""), (".", "")]),
)
def test_a_number_written_in_any_style_reads_back_or_is_marked_doubtful(steps, places, style):
    value, (decimal, thousands) = Decimal(steps).scaleb(-places), style
    number = read_number(f"{value:,f}".translate({ord("."): decimal, ord(","): thousands}))
    sign = "comma" if decimal == "," else "point"
    taken = number.value if number.grouped is None or number.sign == sign else number.grouped
    assert plain(taken) == plain(value)


@seeded
@given(st.text("0123456789.,' eE+-−x^⁻³g/", max_size=12) | st.text(max_size=12))
def test_no_text_breaks_the_number_or_date_reader(text):
    number = read_number(text)
    assert number is None or number.value.is_finite()
    day = read_date(text)
    assert day is None or 1950 <= day.year < 2100


def test_conversion_moves_the_point_and_nothing_else():
    long = Decimal("123456789012345678901234567890.120")
    assert plain(convert(long, unit("mg"), unit("kg"))) == "123456789012345678901234.567890120"


@pytest.mark.parametrize(
    "cell",
    [
        "03/11/2026", "3/11/26", "03-11-2026", "03.11.2026", "2026-11-03", "2026/11/03", "20261103",
        "03/11/2026 14:30", "2026-11-03T14:30:00Z", "3 de novembro de 2026", "03-nov-26",
        "Nov 3, 2026", "3rd November 2026", "46329",
    ],
)  # fmt: skip
def test_dates_are_day_first(cell):
    assert read_date(cell) == date(2026, 11, 3)


@pytest.mark.parametrize("cell", ["11/25/2026", "31/02/2026", "11/2026", "3/11", "hoje", "12"])
def test_what_is_not_a_whole_real_day_is_no_date(cell):
    assert read_date(cell) is None
