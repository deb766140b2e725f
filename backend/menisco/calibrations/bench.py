"""What a method asks of the technician. The browser builds the bench and the review from it."""

from dataclasses import dataclass
from typing import Literal

Rows = Literal["weighings", "rows"]
SeriesAre = Literal["points", "runs", "single"]
Liquid = Literal["water", "liquid"]


@dataclass(frozen=True)
class Reading:
    """A column of figures. Its label is the message `reading-{name}`."""

    name: str
    unit: str | None = None
    """None for the item's own."""


@dataclass(frozen=True)
class Bench:
    """`descriptions.schemas.BenchOut` says what each field means."""

    rows: Rows
    series: SeriesAre
    quantity: str
    """What one row gives."""
    unit: str | None = None
    """Of that quantity; None for the item's own."""
    columns: tuple[Reading, ...] = ()
    media: bool = False
    air: bool = False
    hanging: bool = False
    liquid: Liquid | None = None
    evaporation_below: str | None = None
    grams_per_unit: str | None = None
    shared_water: bool = False
    tips: bool = False
    delivery_time: bool = False
    stages: bool = False
    conformity: bool = False
    calibration_line: bool = False
    liquid_expansion: bool = False
    comparison: bool = False
    reference_temperature: bool = False
