import re
from decimal import ROUND_DOWN, Decimal, localcontext

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from menisco.metrology.rounding import plain, printed_dof, significant, to_match
from tests.metrology.examples import first, table

quick = settings(derandomize=True, max_examples=200, deadline=None, database=None)
uncertainties = st.floats(1e-12, 1e9)


@quick
@given(st.floats(allow_nan=False, allow_infinity=False), st.integers(1, 14), st.booleans())
def test_a_float_rounds_as_the_decimal_of_its_first_twelve_digits(value, count, up):
    for each in (value, float(f"{value:.2g}") if abs(value) < 1e300 else 9.995):
        expected = significant(Decimal(f"{each:.12g}"), count, up=up)
        assert significant(each, count, up=up).as_tuple() == expected.as_tuple()


@pytest.mark.parametrize(
    ("U", "nearest", "up"),
    [
        (0.0125, "0.012", "0.013"),
        (0.0135, "0.014", "0.014"),
        (0.01251, "0.013", "0.013"),
        (0.285, "0.28", "0.29"),
        (2.675, "2.7", "2.7"),
        (0.9968, "1.0", "1.0"),
        (0.0995, "0.10", "0.10"),
        (0.0991, "0.099", "0.10"),
        (2640, "2600", "2700"),
        (99.5, "100", "100"),
        (1.1 * 3, "3.3", "3.3"),
        (0.5, "0.50", "0.50"),
        (4e-9, "0.0000000040", "0.0000000040"),
    ],
)
def test_two_digits_half_to_even_on_the_decimal_value(U, nearest, up):
    assert (plain(significant(U)), plain(significant(U, up=True))) == (nearest, up)


@pytest.mark.parametrize(
    ("value", "U", "printed"),
    [
        (1.0025, 0.012, "1.002"),
        (1.0035, 0.012, "1.004"),
        (-0.0004, 0.012, "0.000"),
        (5.04, 0.9968, "5.0"),
        (123456, 2640, "123500"),
        (20, 2640, "0"),
        (1e20, 1e-10, "100000000000000000000.00000000000"),
    ],
)
def test_value_ends_at_the_last_digit_of_U(value, U, printed):
    assert to_match(value, significant(U)) == printed


@quick
@given(uncertainties)
def test_U_has_two_digits_and_never_falls_by_five_percent(U):
    rounded = significant(U)
    assert len(rounded.as_tuple().digits) == 2
    assert 0.95 < float(rounded) / U <= 1.05
    assert significant(float(rounded)) == rounded == significant(float(rounded), up=True)
    assert float(significant(U, up=True)) >= U * (1 - 1e-11)


@quick
@given(st.floats(-1e3, 1e3), st.floats(1e-9, 1e9))
def test_printed_value_is_a_plain_decimal_within_half_a_digit(value, U):
    rounded = significant(U)
    printed = to_match(value, rounded)
    assert re.fullmatch(r"-?\d+(\.\d+)?", printed)
    assert len(printed.partition(".")[2]) == len(plain(rounded).partition(".")[2])
    assert abs(float(printed) - value) <= 0.51 * 10.0 ** rounded.as_tuple().exponent


@quick
@given(st.integers(100, 99999), st.integers(-12, 6))
def test_rounding_does_not_depend_on_the_power_of_ten(mantissa, power):
    assert significant(mantissa * 10.0**power) == significant(mantissa).scaleb(power)


def test_rounding_ignores_the_callers_decimal_context():
    with localcontext(prec=2, rounding=ROUND_DOWN):
        assert to_match(999.8926, Decimal("0.048")) == "999.893"


def test_degrees_of_freedom_are_truncated_without_binary_noise():
    printed = [printed_dof(dof) for dof in (222.9, 8.999999999999998, float("inf"))]
    assert printed == ["222", "9", "∞"]


@pytest.mark.parametrize(
    ("u", "cmc", "value", "U", "raised"),
    [
        (0.024, 0.03, "10.123", "0.048", False),
        (0.024, 0.048, "10.123", "0.048", False),
        (0.0242, 0.0481, "10.123", "0.049", True),
        (0.024, 0.121, "10.12", "0.13", True),
    ],
)
def test_reported_U_is_never_below_the_cmc(u, cmc, value, U, raised):
    result = first(table({"value": 10.1234, "u": u}, reporting={"cmc": cmc}))
    assert (result.reported.value, result.reported.U, result.raised_to_cmc) == (value, U, raised)
    assert result.reported.U_calculated == "0.048"
    assert result.k * result.u == result.U
