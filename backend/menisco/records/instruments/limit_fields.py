"""Limits of error as staff type them, for an instrument's record and for a limit table."""

from decimal import Decimal
from typing import Self

from pydantic import Field, model_validator

from menisco.core.errors import invalid
from menisco.core.fields import Figure, Line, NotNegative, Positive
from menisco.core.schemas import Input
from menisco.metrology.results import Side


class LimitFields(Input):
    setting: Positive | None = Field(None, description="Only at this volume. Default: at every one")
    limit: NotNegative = Field(description="Of the deviation; only a one-sided limit may be zero")
    side: Side = Field("both", description="`upper`: at most +limit. `lower`: at least −limit")
    random_limit: Positive | None = None

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.side == "both" and not Decimal(self.limit):
            raise invalid("value-greater-than", "limit", gt=0)
        return self


class FurtherLimit(LimitFields):
    """In the instrument's unit. Those of one `source` make one statement on the certificate."""

    source: Line
    setting: Figure | None = Field(None, description="Only at this point. Default: at every one")
