"""How the item was handled. It enters no figure, and the certificate prints what is given."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from menisco.calibrations.bench import Bench
from menisco.core.errors import Cause
from menisco.core.fields import Line, Positive
from menisco.core.schemas import Input

TipChanges = Literal["never", "each-series", "within-series", "each-weighing"]
TIP_FIELDS = ("tip_maker", "tip_type", "tip_lot", "tip_changes", "pre_wettings")


class Handling(Input):
    tip_maker: Line | None = None
    tip_type: Line | None = None
    tip_lot: Line | None = None
    tip_changes: TipChanges | None = Field(
        None, description="`within-series`: before each series, and again during it"
    )
    pre_wettings: int | None = Field(
        None, ge=0, le=20, description="Of each new tip. 0 states that there was none."
    )
    delivery_time_s: Positive | None = Field(None, description="Of glassware that delivers")

    def tips(self) -> "Handling | None":
        """What may hold for the next pipette too. A delivery time is one item's own."""
        given = self.model_dump(include=set(TIP_FIELDS), exclude_none=True)
        return Handling(**given) if given else None


def misplaced(handling: Handling | None, bench: Bench) -> Iterator[Cause]:
    """What would be printed, and cannot be true of this item. The draft may have changed item."""
    if handling and handling.tips() and not bench.tips:
        yield Cause("tips-not-for-item", "readings.handling")
    if handling and handling.delivery_time_s and not bench.delivery_time:
        yield Cause("delivery-time-not-for-item", "readings.handling.delivery_time_s")
