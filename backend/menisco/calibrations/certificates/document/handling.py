"""Tips, pre-wetting and delivery time in words, the same in the PDF and in the XML."""

from collections.abc import Iterator
from dataclasses import dataclass

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document.wording import say
from menisco.core.i18n import format_number


@dataclass(frozen=True)
class Stated:
    """`key` is its label in the catalogue. A figure also has its `value` and `unit`."""

    key: str
    ref_type: str
    text: str
    value: str | None = None
    unit: str = ""


def stated(content: Content) -> Iterator[Stated]:
    """Only what was entered."""
    if (given := content.handling) is None:
        return
    if given.tip_maker:
        yield Stated("certificate-tip-maker", "menisco_tipMaker", given.tip_maker)
    if given.tip_type:
        yield Stated("certificate-tip-type", "menisco_tipType", given.tip_type)
    if given.tip_lot:
        yield Stated("certificate-tip-lot", "menisco_tipLot", given.tip_lot)
    if given.tip_changes:
        said = say(content, f"certificate-tip-changes-{given.tip_changes}")
        yield Stated("certificate-tip-changes", "menisco_tipChanges", said)
    if (count := given.pre_wettings) is not None:
        wording = {0: "none", 1: "once"}.get(count, "times")
        said = say(content, f"certificate-pre-wetting-{wording}", count=count)
        yield Stated("certificate-pre-wetting", "menisco_preWettings", said, str(count))
    if seconds := given.delivery_time_s:
        said = f"{format_number(seconds, content.language)} s"
        yield Stated("certificate-delivery-time", "menisco_deliveryTime", said, seconds, "s")
