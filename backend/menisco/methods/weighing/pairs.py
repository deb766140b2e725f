"""Reduces raw readings to pairs of empty and loaded indications."""

from dataclasses import dataclass, field

from menisco.calibrations.sessions.inputs import UsedSeries
from menisco.calibrations.sessions.readings import Readings
from menisco.core.errors import Cause
from menisco.methods.weighing import shared_water
from menisco.records.procedures.settings import ReadingMode


@dataclass(frozen=True)
class Pair:
    """One complete weighing; `row` is its place in its series."""

    row: int
    empty_g: str
    loaded_g: str
    temperature_c: str
    """Empty for a weighing in air."""
    reference_weights_g: str | None
    shared_from: str | None = None
    """The field of the series' `shared_water` that gave the temperature."""


@dataclass
class PairedSeries(UsedSeries):
    pairs: list[Pair] = field(default_factory=list)
    """Without the excluded ones."""
    deliveries: int = 0
    """With the excluded ones."""

    @property
    def repeats(self) -> int:
        return len(self.pairs)


def pair_up(
    readings: Readings, *, excluded_feed: bool = False
) -> tuple[list[PairedSeries], list[Cause]]:
    """The complete weighings of each series, and what is missing from the others.

    `excluded_feed` pairs them as a basis of format 1 did, to show what such a result rests on.
    """
    found, gaps = [], []
    temperature = None
    points: dict[object, tuple[str, str | None]] = {}
    start, end = _ends(readings.mode)
    for index, series in enumerate(readings.series):
        paired = PairedSeries(index, series)
        in_liquid = series.medium != "air"
        first_channel, before = points.setdefault(series.point, (paired.path, temperature))
        shared = shared_water.by_row(series, before)
        carried = "0" if readings.mode == "tared" else None
        for row, weighing in enumerate(series.weighings):
            path = f"{paired.path}.weighings.{row}"
            feeds = excluded_feed or not weighing.excluded_reason
            shared_from = None
            if in_liquid and row in shared:
                shared_from, temperature = shared[row]
            elif in_liquid and feeds:
                temperature = weighing.temperature_c or temperature
            if readings.mode == "tared" and float(weighing.empty_g or 0):
                gaps.append(Cause("tared-with-empty", f"{path}.empty_g"))
                continue
            cells = {start: getattr(weighing, start) or carried, end: getattr(weighing, end)}
            if readings.mode in ("cumulative", "subtractive"):
                # After a blank row the start is unknown, so that two deliveries are not read as
                # one.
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
            fields = {name: f"{path}.{name}" for name in missing}
            if series.shared_water and "temperature_c" in fields:
                fields["temperature_c"] = f"{first_channel}.shared_water.start_c"
            gaps += [Cause("reading-missing", field) for field in fields.values()]
            if not missing:
                weights = weighing.reference_weights_g
                pair = Pair(row, reference_weights_g=weights, shared_from=shared_from, **cells)
                paired.pairs.append(pair)
        found.append(paired)
    # Channels that share their water lack it only once.
    return found, list({gap.field: gap for gap in gaps}.values())


def _ends(mode: ReadingMode) -> tuple[str, str]:
    """Which indication is read first, and which last."""
    return ("loaded_g", "empty_g") if mode == "subtractive" else ("empty_g", "loaded_g")
