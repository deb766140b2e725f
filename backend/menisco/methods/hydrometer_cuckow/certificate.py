"""A hydrometer's marks, each with the correction to add to a reading there."""

from collections.abc import Iterator

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import wording
from menisco.calibrations.certificates.document.presentation import (
    Column,
    Fact,
    Presentation,
    measured,
)
from menisco.methods.weighing.certificate import SCATTER
from menisco.metrology.hydrometer_scales import SCALES


def columns(heading: str) -> tuple[Column, ...]:
    return (
        Column("nominal", "basic_nominalValue", heading="mark"),
        Column("surface_tension_mn_m", "menisco_surfaceTension", "mN/m"),
        Column("density_kg_m3", "menisco_density", "kg/m³", "density"),
        measured(heading),
        Column("deviation", "menisco_correction", heading="correction"),
        *SCATTER,
    )


def facts(content: Content) -> Iterator[Fact]:
    degrees = str(content.result.results[0].reported.temperature_c)
    yield Fact("certificate-reference-temperature", degrees, "°C", "menisco_temperature")
    stem = str(content.worksheet["stem_diameter_mm"]["value"])
    yield Fact("figure-stem_diameter_mm", stem, "mm", "menisco_stemDiameter")


def notes(content: Content) -> Iterator[str]:
    yield wording.say(content, "certificate-note-hydrometer")
    if SCALES[content.result.results[0].unit].basis:
        yield wording.say(content, "certificate-note-alcoholometer")
    yield wording.say(content, "certificate-note-mean")
    if content.worksheet.get("conformity"):
        yield wording.say(content, "certificate-note-correction-judged")


MARKS = Presentation(
    {scale.quantity: columns(scale.quantity) for scale in SCALES.values()},
    facts,
    notes,
    nominal_heading="certificate-column-mark",
    deviation_heading="certificate-column-correction",
    limits_scatter=False,
)
