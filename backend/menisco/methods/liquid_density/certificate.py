"""A liquid's density, at the temperature for which it holds."""

from collections.abc import Iterator

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import wording
from menisco.calibrations.certificates.document.presentation import (
    Presentation,
    measured,
    no_facts,
)
from menisco.methods.weighing.certificate import SCATTER, TEMPERATURE


def density_notes(content: Content) -> Iterator[str]:
    yield wording.say(content, "certificate-note-density")
    if content.worksheet.get("liquid_expansion_per_c") is not None:
        yield wording.say(content, "certificate-note-density-referred")
    yield wording.say(content, "certificate-note-mean")
    if units := content.worksheet.get("strength"):
        yield wording.say(content, "certificate-note-strength")
        if "% vol" in units:
            yield wording.say(content, "certificate-note-strength-by-volume")


DENSITY = Presentation(
    {
        "density": (*TEMPERATURE, measured("density"), *SCATTER),
        **{name: (measured(name), *SCATTER) for name in ("strength-by-volume", "strength-by-mass")},
    },
    no_facts,
    density_notes,
    title="certificate-title-measurement",
    item_heading="certificate-sample",
)
