"""Volumes, with what Cgcre's guidance on volume calibration asks for (16, 24 and C-3.2.7)."""

from collections.abc import Iterator

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import wording
from menisco.calibrations.certificates.document.presentation import (
    COUNT,
    REPEATABILITY,
    UNCERTAINTY,
    Column,
    Fact,
    Presentation,
    measured,
)

COLUMNS = (
    Column("from_mark", "menisco_fromMark"),
    Column("to_mark", "menisco_toMark"),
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
SCALE_COLUMNS = (
    Column("scale_from", "menisco_scaleFrom", "%", "from_mark"),
    Column("scale_to", "menisco_scaleTo", "%", "to_mark"),
    Column("scale_value", "menisco_scaleValue", "%"),
    Column("scale_deviation", "menisco_scaleDeviation", "%", "deviation"),
    Column("scale_U", "menisco_scaleUncertainty", "%", "U"),
)


def facts(content: Content) -> Iterator[Fact]:
    reported = content.result.results[0].reported
    if degrees := reported.temperature_c:
        yield Fact("certificate-reference-temperature", degrees, "°C", "menisco_temperature")
    if density := reported.water_density_at_reference:
        yield Fact("certificate-water-density", density, "g/mL", "menisco_waterDensity")
    if each := content.worksheet.get("volume_per_pct"):
        unit = content.result.results[0].unit
        yield Fact("certificate-volume-per-pct", str(each), unit, "menisco_volumePerPercent")


def notes(content: Content) -> Iterator[str]:
    yield wording.say(content, "certificate-note-volume")
    if content.worksheet.get("reference_weights_g"):
        yield wording.say(content, "certificate-note-substitution")
    single = content.worksheet.get("repeatability") == "single"
    yield wording.say(content, "certificate-note-single" if single else "certificate-note-mean")
    if any(point.reported.meniscus for point in content.result.results):
        yield wording.say(content, "certificate-note-meniscus")
    if any(point.reported.from_mark for point in content.result.results):
        yield wording.say(content, "certificate-note-marks")


VOLUMES = Presentation({"volume": COLUMNS}, facts, notes, scale_columns=SCALE_COLUMNS)
