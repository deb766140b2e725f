"""A method's further tables in a Digital Calibration Certificate."""

import re
from collections.abc import Iterator

from menisco.calibrations.certificates.content import Content
from menisco.calibrations.certificates.document import wording
from menisco.calibrations.certificates.document.elements import Element, dcc, real, text
from menisco.metrology.sections import Section, SectionRow
from menisco.pdf.templating import without_symbols


def ref_type(name: str) -> str:
    """`minimum-weight` becomes `menisco_minimumWeight`."""
    return "menisco_" + re.sub("-(.)", lambda match: match[1].upper(), name)


def results(content: Content) -> Iterator[Element]:
    for section in (each for each in content.result.sections if not each.informative):
        yield dcc("result", *_parts(content, section), refType=ref_type(section.name))


def information(content: Content) -> Element:
    """What is no result of the calibration stands outside `results`."""
    note = wording.say(content, "certificate-informative-note")
    return dcc(
        "measurementMetaData",
        *(
            dcc("metaData", *_parts(content, section, note), refType=ref_type(section.name))
            for section in content.result.sections
            if section.informative
        ),
    )


def _words(content: Content, tag: str, *paragraphs: str) -> Element:
    return text(tag, *map(without_symbols, paragraphs), lang=content.language[:2])


def _parts(content: Content, section: Section, *first: str) -> Iterator[Element]:
    yield _words(content, "name", section.title.text)
    yield _words(content, "description", *first, *(note.text for note in section.notes))
    yield dcc("data", *(_row(content, section, row) for row in section.rows))


def _row(content: Content, section: Section, row: SectionRow) -> Element:
    return dcc(
        "list",
        _words(content, "name", row.label.text) if row.label else None,
        *(
            dcc(
                "quantity",
                _words(content, "name", column.heading.text),
                real(row.figures[column.name], column.unit),
                refType=ref_type(column.name),
            )
            for column in section.columns
            if column.name in row.figures
        ),
    )
