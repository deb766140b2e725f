"""Raw readings, as typed, and their reduction to pairs of empty and loaded indications."""

from dataclasses import dataclass, field
from typing import Literal, Self

from pydantic import Field, model_validator

from menisco.core.errors import Cause, invalid
from menisco.core.fields import Figure, Line, NotNegative, Positive
from menisco.core.schemas import Input
from menisco.core.uncertain import Uncertain
from menisco.metrology.results import Stage
from menisco.procedures.settings import ReadingMode

MOST_WEIGHINGS = 10_000

Origin = Literal["typed", "captured", "imported"]
Medium = Literal["air", "water"]
Cell = Literal["empty_g", "loaded_g", "temperature_c"]


class Weighing(Input):
    """What is left blank follows from the mode; a blank temperature is the last one read.

    - `tared`: only `loaded_g`.
    - `empty-loaded`: a blank `empty_g` repeats the row above.
    - `cumulative`: a blank `empty_g` is the `loaded_g` above.
    - `subtractive`: a blank `loaded_g` is the `empty_g` above.

    An excluded row feeds no other, except as the start of the next in a running series.
    """

    empty_g: Figure | None = None
    loaded_g: Figure | None = None
    temperature_c: Figure | None = Field(None, description="Of the water or the liquid")
    reference_weights_g: Figure | None = Field(None, description="For substitution weighing")
    origins: dict[Cell, Origin] = Field(default_factory=dict, description="Typed, if not listed")
    excluded_reason: Line | None = Field(None, description="It stays on record, and is not used")


class Series(Input):
    """The repeats of one point and channel, or the cycles of one run."""

    nominal: Positive | None = Field(None, description="In the instrument's unit")
    from_mark: NotNegative | None = Field(
        None, description="`nominal` is then the volume from this mark to a higher one"
    )
    channel: int | None = Field(None, ge=1, le=96)
    stage: Stage | None = None
    medium: Medium | None = Field(None, description="For a sinker's calibration")
    evaporation_loss_g: NotNegative | None = Field(
        None, description="Lost while the vessel stood as long as the whole series took"
    )
    evaporation_half_width_g: NotNegative | None = Field(
        None, description="For one weighing. Default: one weighing's whole loss"
    )
    weighings: list[Weighing] = Field(default_factory=list, max_length=200)


class AirReading(Input):
    temperature_c: Figure | None = None
    pressure_hpa: Figure | None = None
    humidity_pct: Figure | None = None
    medium: Medium | None = Field(
        None, description="Which of a sinker's two weighings it was read during. Default: both"
    )

    def figures(self) -> dict[str, str | None]:
        return self.model_dump(exclude={"medium"})


class MeasuredWater(Input):
    density: Uncertain
    at_c: Figure


class Readings(Input):
    mode: ReadingMode = "empty-loaded"
    tare_load_g: NotNegative | None = Field(None, description="On the pan when it was tared")
    air: list[AirReading] = Field(default_factory=list, max_length=100)
    water: MeasuredWater | None = Field(None, description="Default: the water batch's")
    series: list[Series] = Field(default_factory=list, max_length=600)

    @model_validator(mode="after")
    def _bounded(self) -> Self:
        if sum(len(series.weighings) for series in self.series) > MOST_WEIGHINGS:
            raise invalid("value-too-long", "series", max_length=MOST_WEIGHINGS)
        return self


@dataclass(frozen=True)
class Pair:
    """One complete weighing; `row` is its place in its series."""

    row: int
    empty_g: str
    loaded_g: str
    temperature_c: str
    """Empty for a weighing in air."""
    reference_weights_g: str | None


@dataclass
class PairedSeries:
    index: int
    series: Series
    pairs: list[Pair] = field(default_factory=list)
    """Without the excluded ones."""
    deliveries: int = 0
    """With the excluded ones."""

    @property
    def path(self) -> str:
        return f"readings.series.{self.index}"


def pair_up(
    readings: Readings, *, excluded_feed: bool = False
) -> tuple[list[PairedSeries], list[Cause]]:
    """The complete weighings of each series, and what is missing from the others.

    `excluded_feed` pairs them as a basis of format 1 did, to show what such a result rests on.
    """
    found, gaps = [], []
    temperature = None
    start, end = _ends(readings.mode)
    for index, series in enumerate(readings.series):
        paired = PairedSeries(index, series)
        in_liquid = series.medium != "air"
        carried = "0" if readings.mode == "tared" else None
        for row, weighing in enumerate(series.weighings):
            path = f"{paired.path}.weighings.{row}"
            feeds = excluded_feed or not weighing.excluded_reason
            if in_liquid and feeds:
                temperature = weighing.temperature_c or temperature
            if readings.mode == "tared" and float(weighing.empty_g or 0):
                gaps.append(Cause("tared-with-empty", f"{path}.empty_g"))
                continue
            cells = {start: getattr(weighing, start) or carried, end: getattr(weighing, end)}
            if readings.mode in ("cumulative", "subtractive"):
                # In a running series a skipped row breaks the chain: two deliveries are never one.
                carried = cells[end]
            elif readings.mode == "empty-loaded" and feeds:
                carried = cells[start]
            if weighing.empty_g is None and weighing.loaded_g is None:
                continue
            paired.deliveries += 1
            cells["temperature_c"] = temperature if in_liquid else ""
            missing = [name for name, value in cells.items() if value is None]
            if weighing.excluded_reason:
                continue
            gaps += [Cause("reading-missing", f"{path}.{name}") for name in missing]
            if not missing:
                weights = weighing.reference_weights_g
                paired.pairs.append(Pair(row, reference_weights_g=weights, **cells))
        found.append(paired)
    return found, gaps


def _ends(mode: ReadingMode) -> tuple[str, str]:
    """Which indication is read first, and which last."""
    return ("loaded_g", "empty_g") if mode == "subtractive" else ("empty_g", "loaded_g")
