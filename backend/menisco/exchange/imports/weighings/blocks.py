"""Writes what was inferred as a layout's ranges, joining the columns that go together."""

import dataclasses
from collections.abc import Sequence

from menisco.exchange.imports.cells import Column
from menisco.exchange.imports.layout.parts import Box, Part
from menisco.exchange.imports.layout.schemas import IGNORE
from menisco.exchange.imports.units import Unit
from menisco.exchange.imports.weighings.conditions import Source
from menisco.exchange.imports.weighings.masses import Strand
from menisco.exchange.imports.weighings.series import Series

Span = tuple[int, int]
"""The numbers of a first and a last row."""


@dataclasses.dataclass
class Block:
    """One column of masses over some rows, and where its other fields come from."""

    strand: Strand
    sources: dict[str, Source]
    span: Span
    # Of masses whose header states none.
    unit: Unit | None
    # Where the vessel's two weighings are rows, and not columns.
    empty_row: int | None = None
    empty_unit: Unit | None = None


def parts_of(
    blocks: list[Block],
    derived: list[tuple[Series, Span]],
    loose: Sequence[tuple[str, Series, Span]] = (),
) -> list[Part]:
    """`loose` columns were recognised in a sheet whose masses were not."""
    groups: list[dict[str, Part]] = []
    growing: set[str] | None = None
    for parts in map(_parts, blocks):
        moved = _moved(groups[-1], parts) if groups else None
        if moved is None or growing not in (None, moved):
            groups.append(parts)
            growing = None
            continue
        growing = moved
        for field in moved:
            part = groups[-1][field]
            assert part.box
            part.box = part.box._replace(right=part.box.right + 1)
            part.labels += parts[field].labels
    for number, group in enumerate(groups, 1):
        for part in group.values():
            part.block = number if len(groups) > 1 else None
    return [
        *(part for group in groups for part in group.values()),
        *(_column(*each) for each in loose),
        *(_column(IGNORE, series, rows) for series, rows in derived),
    ]


def _parts(block: Block) -> dict[str, Part]:
    strand, span = block.strand, block.span
    field = "loaded_g" if block.empty_row else strand.field
    parts = [_column(field, strand.lead, span, block.unit)]
    if block.empty_row:
        rows = (block.empty_row, block.empty_row)
        parts.append(_column("empty_g", strand.lead, rows, block.empty_unit))
    elif strand.empty:
        parts.append(_column("empty_g", strand.empty, span, block.unit))
    for field, source in block.sources.items():
        if isinstance(source, Series):
            parts.append(_column(field, source, span))
        elif source.row:
            parts.append(Part(field, Box.at(source.row, source.source.position), [source.source]))
        else:
            parts.append(Part(field, None, [source.source], source.text))
    return {part.field: part for part in parts}


def _column(field: str, series: Series, span: Span, unit: Unit | None = None) -> Part:
    span = (series.fixed_row, series.fixed_row) if series.fixed_row else span
    box = Box(span[0], series.position, span[1], series.position)
    return Part(field, box, [Column(series.position, series.header, series.label.unit or unit)])


def _moved(group: dict[str, Part], parts: dict[str, Part]) -> set[str] | None:
    """The fields that go on in the next column, if all the others stay where they are."""
    if list(group) != list(parts):
        return None
    lead = next(iter(parts.values())).box
    moved = set()
    for field, part in parts.items():
        old, new = group[field].box, part.box
        if (old, group[field].value, group[field].labels) == (new, part.value, part.labels):
            continue
        if not (old and new and lead) or group[field].labels[0].unit != part.labels[0].unit:
            return None
        is_next = (new.top, new.bottom, new.left) == (old.top, old.bottom, old.right + 1)
        if not is_next or not (new.left == lead.left or new.top == lead.top):
            return None
        moved.add(field)
    return moved if next(iter(parts)) in moved else None
