"""Volumes, with what Cgcre's guidance on volume calibration asks for (16, 24 and C-3.2.7)."""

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

COLUMNS = (
    Column("nominal", "basic_nominalValue"),
    measured("volume"),
    Column("deviation", "basic_measurementError"),
    Column("deviation_pct", "menisco_relativeDeviation", "%"),
    *UNCERTAINTY,
    REPEATABILITY,
    Column("cv_pct", "menisco_coefficientOfVariation", "%"),
    COUNT,
    Column("meniscus", "menisco_meniscusUncertainty"),
)


def facts(content: Content) -> Iterator[Fact]:
    reported = content.result.results[0].reported
    if degrees := reported.temperature_c:
        yield Fact("certificate-reference-temperature", degrees, "°C", "menisco_temperature")
    if density := reported.water_density_at_reference:
        yield Fact("certificate-water-density", density, "g/mL", "menisco_waterDensity")


def notes(content: Content) -> Iterator[str]:
    yield wording.say(content, "certificate-note-volume")
    single = content.worksheet.get("repeatability") == "single"
    yield wording.say(content, "certificate-note-single" if single else "certificate-note-mean")
    if any(point.reported.meniscus for point in content.result.results):
        yield wording.say(content, "certificate-note-meniscus")


PRESENTATIONS = {"gravimetric-volume": Presentation({"volume": COLUMNS}, facts, notes)}
