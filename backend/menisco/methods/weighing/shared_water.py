"""Water temperatures that the channels of one point share."""

from collections.abc import Iterator

from menisco.calibrations.sessions.readings import Readings, Series
from menisco.core.errors import Cause


def figures_of(series: Series) -> dict[str, str]:
    return series.shared_water.figures if series.shared_water else {}


def by_row(series: Series, before: str | None) -> dict[int, tuple[str | None, str | None]]:
    """The shared field and temperature of each weighing that has no temperature of its own.

    `before` is the last one read before the point. It stands for a blank start.
    """
    read = figures_of(series)
    if not read:
        return {}
    moments: list[tuple[str | None, str | None]] = [*read.items()]
    if "start_c" not in read:
        moments.insert(0, (None, before))
    used = [
        (row, weighing)
        for row, weighing in enumerate(series.weighings)
        if (weighing.empty_g or weighing.loaded_g) and not weighing.excluded_reason
    ]
    return {
        row: moments[(2 * place + 1) * len(moments) // (2 * len(used))]
        for place, (row, weighing) in enumerate(used)
        if weighing.temperature_c is None
    }


def disagreements(readings: Readings) -> Iterator[Cause]:
    """The bench shows a point's shared readings once, so its channels must hold the same."""
    first: dict[object, int] = {}
    fields = []
    for index, series in enumerate(readings.series):
        lead = first.setdefault(series.point, index)
        own, others = figures_of(series), figures_of(readings.series[lead])
        fields += [
            f"readings.series.{lead}.shared_water.{name}"
            for name in own | others
            if own.get(name) != others.get(name)
        ]
    return (Cause("shared-water-differs", field) for field in dict.fromkeys(fields))


def misplaced(readings: Readings) -> Iterator[Cause]:
    """Shared readings on an item that has no channels to share them."""
    for index, series in enumerate(readings.series):
        for name in figures_of(series):
            yield Cause("shared-water-unused", f"readings.series.{index}.shared_water.{name}")
