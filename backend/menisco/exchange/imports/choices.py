"""What the user may settle when a file does not say it. Each is a query parameter."""

from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from menisco.core.schemas import Input
from menisco.exchange.imports.formats.text import Encoding
from menisco.exchange.imports.numbers import DecimalSign

VolumeUnit = Literal["µL", "uL", "mL", "L"]

LONGEST_LAYOUT = 60_000

_PAIR = "[A-Za-z_][A-Za-z0-9_]*:([A-Za-z]{1,2}|-)"
Mapping = Annotated[str, StringConstraints(pattern=f"^({_PAIR}(,{_PAIR})*)?$", max_length=1000)]
Rows = Annotated[str, StringConstraints(pattern="^([0-9]{1,7}(,[0-9]{1,7})*)?$", max_length=4000)]


class Choices(Input):
    sheet: str | None = Field(None, max_length=200, description="A sheet's name")
    encoding: Encoding | None = Field(None, description="For text with no byte-order mark")
    header_row: int | None = Field(None, ge=0, le=2_000_000, description="0: there is no header")
    mapping: Mapping = Field(
        "", description="Fields and column letters, `-` for none: `loaded_g:C,water_c:-`"
    )
    skip: Rows = Field("", description="Rows to leave out: `7,12`")
    keep: Rows = Field("", description="Rows to read, though struck through or like a summary")
    layout: str | None = Field(
        None,
        max_length=LONGEST_LAYOUT,
        description="A `SheetLayout` in JSON: which cells hold what",
    )
    layout_name: str | None = Field(
        None, max_length=300, description="A saved layout's name or id, instead of `layout`"
    )
    date_order: Literal["day-first", "month-first"] | None = Field(
        None, description="Of dates such as 03/04/2026"
    )
    decimal: DecimalSign | None = Field(
        None, description="The decimal sign of numbers such as 25.103, which read both ways"
    )


def rows_named(rows: str) -> set[int]:
    return {int(number) for number in rows.split(",") if number}
