"""Field types shared by the API's schemas."""

import re
import unicodedata
from datetime import date
from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints

from menisco.core.errors import invalid
from menisco.core.invisible import visible
from menisco.core.mistyped import number_fault, plain_signs

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")
_DECIMAL = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,2})?")


def _text(value: str) -> str:
    if found := _UNPRINTABLE.search(value):
        raise invalid("text-control-character", character=f"U+{ord(found[0]):04X}")
    return unicodedata.normalize("NFC", value.replace("\r\n", "\n"))


def _one_line(value: str) -> str:
    return re.sub(r"\s*[\r\n\t]\s*", " ", _text(value))


def _email(value: str) -> str:
    value = visible(value)
    if not re.fullmatch(r"[^@\s]+@[^@\s]+\.[^@\s]+", value):
        raise invalid("email-invalid")
    return value


Line = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=300),
    AfterValidator(_one_line),
]
Text = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=4000),
    AfterValidator(_text),
]
Email = Annotated[Line, AfterValidator(_email), Field(json_schema_extra={"format": "email"})]
Country = Annotated[str, StringConstraints(pattern="^[A-Z]{2}$"), Field(description="ISO 3166-1")]


class TypedFloat(float):
    """A JSON number that remembers its digits, trailing zeros included."""

    text: str

    def __new__(cls, text: str) -> "TypedFloat":
        number = super().__new__(cls, text)
        number.text = text
        return number


def _figure(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float | Decimal):
        raise invalid("value-not-a-number")
    text = value.text if isinstance(value, TypedFloat) else str(value)
    text = plain_signs(text)
    if len(text) > 40 or not _DECIMAL.fullmatch(text.replace(",", ".")):
        code, params = number_fault(text)
        raise invalid(code, **params)
    number = Decimal(text.replace(",", "."))
    if not -30 <= number.adjusted() < 12:
        raise invalid("figure-out-of-range")
    return format(number, "f")


def _positive(value: str) -> str:
    if Decimal(value) <= 0:
        raise invalid("value-greater-than", gt=0)
    return value


def _not_negative(value: str) -> str:
    if Decimal(value) < 0:
        raise invalid("value-greater-than-equal", ge=0)
    return value


Figure = Annotated[str, BeforeValidator(_figure, json_schema_input_type=str | float)]
"""A decimal kept as typed, with a point. A comma is always a decimal sign."""
Positive = Annotated[Figure, AfterValidator(_positive)]
NotNegative = Annotated[Figure, AfterValidator(_not_negative)]


def _plausible_day(day: date) -> date:
    if not 1950 <= day.year <= 2200:
        raise invalid("date-out-of-range")
    return day


Day = Annotated[date, AfterValidator(_plausible_day)]
