"""The readings of the room's air, for a method that weighs in it or only states it."""

from collections.abc import Iterator
from typing import Any

from menisco.calibrations.sessions.inputs import Inputs
from menisco.calibrations.sessions.readings import Readings
from menisco.core.errors import Cause, Refusal

SENSOR_ROLES = {
    "thermometer": "air_thermometer",
    "barometer": "barometer",
    "hygrometer": "hygrometer",
}


def observed(setup: Inputs, path: str, medium: str | None = None) -> dict[str, Any]:
    """The complete readings with their sensors, to be put at `path`. `medium` picks among them."""
    air: dict[str, Any] = {"readings": []}
    for index, reading in enumerate(setup.readings.air):
        values = reading.figures()
        if None not in values.values() and (not medium or reading.medium in (None, medium)):
            setup.paths[f"{path}.readings.{len(air['readings'])}"] = f"readings.air.{index}"
            air["readings"].append(values)
    if not air["readings"]:
        raise Refusal(f"air-not-read-in-{medium}" if medium else "air-not-read", "readings.air")
    for name, role in SENSOR_ROLES.items():
        air[name] = setup.indicator(role, f"{path}.{name}")
    setup.paths[path] = setup.paths[f"{path}.formula"] = "readings.air"
    setup.paths[f"{path}.readings"] = "readings.air"
    return air


def unread(readings: Readings) -> Iterator[Cause]:
    if not any(None not in reading.figures().values() for reading in readings.air):
        yield Cause("air-not-read", "readings.air")


def gaps(readings: Readings) -> Iterator[Cause]:
    """The blank cells of each reading that was begun."""
    for index, reading in enumerate(readings.air):
        blank = [name for name, value in reading.figures().items() if value is None]
        if len(blank) < len(reading.figures()):
            yield from (Cause("reading-missing", f"readings.air.{index}.{n}") for n in blank)
