"""A sinker's volume and mass, with their correlation."""

from collections.abc import Iterator

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import wording
from menisco.calibrations.certificates.document.presentation import Fact, Presentation, measured
from menisco.methods.weighing.certificate import SCATTER, TEMPERATURE


def sinker_facts(content: Content) -> Iterator[Fact]:
    for correlation in content.result.correlations:
        yield Fact("certificate-correlation", correlation.reported, "", "menisco_correlation")


def sinker_notes(content: Content) -> Iterator[str]:
    yield wording.say(content, "certificate-note-sinker")
    yield wording.say(content, "certificate-note-mean")


SINKER = Presentation(
    {
        "volume": (*TEMPERATURE, measured("volume"), *SCATTER),
        "mass": (measured("mass"), *SCATTER),
    },
    sinker_facts,
    sinker_notes,
)
