"""A series as the bench shows it: each row with its own value."""

from pydantic import Field

from menisco.core.schemas import Output
from menisco.metrology.results import Side, Verdict


class WeighingOut(Output):
    """A row with its blanks filled in from the rows above."""

    empty_g: str
    loaded_g: str
    net_g: str = Field(description="Before the balance's corrections")
    temperature_c: str | None = Field(description="Null for a weighing in air")
    value: str | None


class RowOut(Output):
    value: str | None


class LimitOut(Output):
    """One source's limits, in the item's unit and in % of the value tested."""

    limit: str
    limit_pct: str
    side: Side
    random_limit: str | None
    random_limit_pct: str | None
    source: str | None = Field(description="Null for the item's own, or if none was kept")
    systematic: Verdict | None = Field(description="Null until the series has a result")
    random: Verdict | None


class SeriesOut(Output):
    weighings: list[WeighingOut | None] = Field(description="By row; null if blank or excluded")
    rows: list[RowOut | None] = Field(
        default_factory=list, description="The same, for a method that does not weigh"
    )
    value: str | None = Field(None, description="What a side table's series `gives`")
    result_index: int | None = Field(description="Its own entry in `result.results`")
    limits: list[LimitOut] = Field(
        default_factory=list, description="Whether or not a statement was asked for"
    )
    complete: bool = Field(False, description="Nothing that its result needs is still to come")
    verdict: Verdict | None = Field(
        None,
        description="The worst against `limits`, and provisional until `complete`. With no "
        "statement asked for, the error is simply compared with each limit.",
    )
