"""Reduces raw readings to pairs of empty and loaded indications."""

from dataclasses import dataclass, field

from menisco.calibrations.sessions.inputs import UsedSeries
from menisco.calibrations.sessions.readings import Readings
from menisco.core.errors import Cause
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
            gaps += [Cause("reading-missing", f"{path}.{name}") for name in missing]
            if not missing:
                weights = weighing.reference_weights_g
                paired.pairs.append(Pair(row, reference_weights_g=weights, **cells))
        found.append(paired)
    return found, gaps


def _ends(mode: ReadingMode) -> tuple[str, str]:
    """Which indication is read first, and which last."""
    return ("loaded_g", "empty_g") if mode == "subtractive" else ("empty_g", "loaded_g")
