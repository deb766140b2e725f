"""A layout as the API takes and gives it, and the sheet as it was understood."""

from typing import Annotated, Literal

from pydantic import Field, StringConstraints

from menisco.core.schemas import Input, Output

IGNORE = "ignore"
"""The field of cells that are left out on purpose."""
MOST_RANGES = 500
MOST_MARKS = 200

_CELL = "[A-Z]{1,2}[1-9][0-9]{0,6}"
Cell = Annotated[str, StringConstraints(pattern=f"^{_CELL}$")]
Cells = Annotated[str, StringConstraints(pattern=f"^{_CELL}(:{_CELL}|:[A-Z]{{1,2}})?$")]
Role = Literal["value", "header", "skipped", "ignored", "unread"]


class CellRange(Input):
    cells: Cells | None = Field(
        None, description="`B2`, `B4:D13`, or `B4:D` down to the last row. None: see `value`"
    )
    field: str = Field(max_length=60, description="One of the import's fields, or `ignore`")
    unit: str | None = Field(None, max_length=20, description="Of figures that state none")
    value: str | None = Field(
        None,
        max_length=200,
        description="Read as if each of the cells held this. With no `cells`, it holds for all",
    )
    block: int | None = Field(
        None, ge=1, le=1_000_000, description="It serves only the ranges with this number"
    )


class Mark(Input):
    cell: Cell
    text: str = Field(max_length=200)


class Origin(Input):
    """The sheet that a layout was drawn on. The server writes it; send it back as it is."""

    digest: str = Field(max_length=64)
    marks: list[Mark] = Field(max_length=MOST_MARKS, description="Labels that the next sheet has")
    tails: dict[int, int] = Field(
        {}, max_length=MOST_RANGES, description="By a range's last row: filled rows left under it"
    )
    width: int = Field(0, ge=0, le=256)


class SheetLayout(Input):
    ranges: list[CellRange] = Field(max_length=MOST_RANGES)
    sheet: str | None = Field(None, max_length=200)
    separator: str | None = Field(None, min_length=1, max_length=4, description="Of a text file")
    origin: Origin | None = Field(
        None, description="With it, the ranges follow another file's rows. Without, they are fixed"
    )


class GridCell(Output):
    text: str
    role: Role
    field: str | None = Field(None, description="What a `value` was read as")


class GridRow(Output):
    number: int
    cells: list[GridCell | None] = Field(description="From column A. Null where it is blank")
    hidden: bool = False
    struck: bool = False


class Grid(Output):
    rows: list[GridRow] = Field(description="The filled rows; of a long sheet, the first and last")
    last_row: int
    width: int
    complete: bool = Field(description="False if rows or columns were left out")


class UnreadCells(Output):
    cells: str
    header: str
    figures: bool = Field(description="They hold numbers")
