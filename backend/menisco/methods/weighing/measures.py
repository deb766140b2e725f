"""What the volume of a vessel needs from its record, and what it gives as a standard measure."""

from typing import Any

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.sessions.inputs import Inputs, given
from menisco.core.errors import Refusal
from menisco.methods.weighing.method import certified_value

STANDARD_MEASURE = "metal-measure"


def meniscus_of(setup: Inputs) -> dict[str, Any] | None:
    """The meniscus term, from the first of these in the record: half-width, neck, division."""
    item, shape = setup.instrument, {"distribution": setup.settings.meniscus_distribution}
    if item.traits.meniscus and setup.settings.meniscus == "half-range":
        return {"half_range": True} | shape
    if item.meniscus_half_width:
        return {"half_width": item.meniscus_half_width} | shape
    if item.neck_diameter_mm:
        neck = item.model_dump(include={"neck_diameter_mm", "line_thickness_mm"})
        return neck if shape["distribution"] == "rectangular" else neck | shape
    if item.division and item.traits.meniscus:
        return {"division": item.division} | shape
    return None


def as_standard_measure(content: Content) -> dict[str, Any]:
    """A standard measure is emptied into the item, so its certificate must be for delivery."""
    volumes = [point for point in content.result.results if point.quantity == "volume"]
    final = [point for point in volumes if point.stage != "as-found"] or volumes
    if len(final) != 1:
        raise Refusal("certificate-not-for-standard", "certificate_id")
    if content.item.use != "deliver":
        raise Refusal("measure-not-for-delivery", "certificate_id")
    piece = {
        "volume": given(certified_value(final[0])),
        "at_c": final[0].reported.temperature_c,
        "expansion_per_c": content.worksheet["expansion_per_c"],
    }
    return {"artefact": {"pieces": [piece], "units": {"volume": final[0].unit}}}
