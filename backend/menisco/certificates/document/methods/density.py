"""Densities of liquids, and the sinkers that they are measured with."""

from collections.abc import Iterator

from menisco.certificates.content import Content
from menisco.certificates.document import wording
from menisco.certificates.document.presentation import (
    COUNT,
    REPEATABILITY,
    UNCERTAINTY,
    Column,
    Fact,
    Presentation,
    measured,
)

TEMPERATURE = (
    Column("temperature_c", "menisco_temperature", "°C"),
    Column("temperature_U", "menisco_temperatureUncertainty", "°C"),
)
SCATTER = (*UNCERTAINTY, REPEATABILITY, COUNT)


def no_facts(_: Content) -> Iterator[Fact]:
    return iter(())


def density_notes(content: Content) -> Iterator[str]:
    yield wording.say(content, "certificate-note-density")
    if content.worksheet.get("liquid_expansion_per_c") is not None:
        yield wording.say(content, "certificate-note-density-referred")
    yield wording.say(content, "certificate-note-mean")


def sinker_facts(content: Content) -> Iterator[Fact]:
    for correlation in content.result.correlations:
        yield Fact("certificate-correlation", correlation.reported, "", "menisco_correlation")


def sinker_notes(content: Content) -> Iterator[str]:
    yield wording.say(content, "certificate-note-sinker")
    yield wording.say(content, "certificate-note-mean")


DENSITY = Presentation(
    {"density": (*TEMPERATURE, measured("density"), *SCATTER)},
    no_facts,
    density_notes,
    title="certificate-title-measurement",
    item_heading="certificate-sample",
)
SINKER = Presentation(
    {
        "volume": (*TEMPERATURE, measured("volume"), *SCATTER),
        "mass": (measured("mass"), *SCATTER),
    },
    sinker_facts,
    sinker_notes,
)
PRESENTATIONS = {
    "pycnometer-density": DENSITY,
    "hydrostatic-density": DENSITY,
    "sinker-calibration": SINKER,
}
