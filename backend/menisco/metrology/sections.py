"""Tables of printed figures that a method gives beside its points."""

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel, Field

from menisco.core.i18n import Language, catalogue, translate

__all__ = ["Section", "SectionColumn", "SectionRow", "Worded", "translate_section", "worded"]


class Worded(BaseModel):
    """`text` is the message `key`, translated with `params`. `$u$` marks a symbol."""

    key: str
    params: dict[str, Any] = Field(default_factory=dict)
    text: str = ""


class SectionColumn(BaseModel):
    name: str
    heading: Worded
    unit: str


class SectionRow(BaseModel):
    label: Worded | None = None
    figures: dict[str, str] = Field(description="As printed, by the name of each column")


class Section(BaseModel):
    name: str
    title: Worded
    informative: bool = Field(
        False, description="It is worked out from the calibration, and is not one of its results"
    )
    columns: list[SectionColumn]
    rows: list[SectionRow]
    notes: list[Worded] = Field(default_factory=list)

    @classmethod
    def of(
        cls, name: str, units: Mapping[str, str], rows: list[SectionRow], *notes: Worded
    ) -> "Section":
        """The table `name` of `rows`, with `units` by the name of each column, and its `notes`.

        Its title is the message `section-{name}`, and its headings are `section-column-{column}`.
        """
        columns = [
            SectionColumn(name=column, heading=worded(f"section-column-{column}"), unit=unit)
            for column, unit in units.items()
        ]
        title = worded(f"section-{name}")
        return cls(name=name, title=title, columns=columns, rows=rows, notes=list(notes))


def worded(key: str, /, **params: Any) -> Worded:
    """The message `key` with its `params`, to be translated with the result."""
    return Worded(key=key, params=params)


def translate_section(section: Section, language: Language) -> None:
    """Put the texts of `section` in `language`. One whose key has been dropped keeps its text."""
    headings = (column.heading for column in section.columns)
    labels = (row.label for row in section.rows if row.label)
    for words in (section.title, *headings, *labels, *section.notes):
        if words.key in catalogue():
            words.text = translate(words.key, language, **words.params)
