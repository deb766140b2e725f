"""A measure's volume at its nominal mark, and the factor of the scale on its neck."""

from collections.abc import Iterator

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import wording
from menisco.calibrations.certificates.document.presentation import (
    COUNT,
    UNCERTAINTY,
    Column,
    Fact,
    Presentation,
    measured,
)
from menisco.methods.weighing.certificate import SCATTER
from menisco.metrology import neck_scale

VOLUME = (
    Column("nominal", "basic_nominalValue"),
    measured("volume"),
    Column("deviation", "basic_measurementError"),
    Column("deviation_pct", "menisco_relativeDeviation", "%"),
    *SCATTER,
    Column("meniscus", "menisco_meniscusUncertainty"),
)
FACTOR = (measured("scale-factor"), *UNCERTAINTY, COUNT)
_OF_NECK = {"scale_from": "From", "scale_to": "To", "scale_deviation": "Unevenness"}


def facts(content: Content) -> Iterator[Fact]:
    first, last = content.result.results[0], content.result.results[-1]
    degrees = str(first.reported.temperature_c)
    yield Fact("certificate-reference-temperature", degrees, "°C", "menisco_temperature")
    if (seconds := content.worksheet.get("drip_time_s")) is not None:
        yield Fact("figure-drip_time_s", str(seconds), "s", "menisco_dripTime")
    for name, ref_type in _OF_NECK.items() if last.quantity == neck_scale.QUANTITY else ():
        figure = getattr(last.reported, name)
        yield Fact(f"certificate-neck-{name}", figure, first.unit, f"menisco_neckScale{ref_type}")


def notes(content: Content) -> Iterator[str]:
    yield wording.say(content, "certificate-note-transfer")
    yield wording.say(content, "certificate-note-mean")
    yield wording.say(content, "certificate-note-meniscus")
    if content.worksheet.get("neck_scale"):
        yield wording.say(content, "certificate-note-neck")


TRANSFERRED = Presentation(
    {"volume": VOLUME, neck_scale.QUANTITY: FACTOR}, facts, notes, limits_scatter=False
)
