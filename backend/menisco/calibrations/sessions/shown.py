"""A series as the bench shows it: each row with its own value."""

from pydantic import Field

from menisco.core.schemas import Output


class WeighingOut(Output):
    """A row with its blanks filled in from the rows above."""

    empty_g: str
    loaded_g: str
    net_g: str = Field(description="Before the balance's corrections")
    temperature_c: str | None = Field(description="Null for a weighing in air")
    value: str | None


class RowOut(Output):
    value: str | None


class SeriesOut(Output):
    weighings: list[WeighingOut | None] = Field(description="By row; null if blank or excluded")
    rows: list[RowOut | None] = Field(
        default_factory=list, description="The same, for a method that does not weigh"
    )
    result_index: int | None = Field(description="Its own entry in `result.results`")
