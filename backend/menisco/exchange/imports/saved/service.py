import uuid
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from menisco.core import twins
from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.core.search import matches, sorting_text, where_given
from menisco.exchange.imports.choices import LONGEST_LAYOUT, Choices
from menisco.exchange.imports.layout.schemas import IGNORE, SheetLayout
from menisco.exchange.imports.opening import fitting
from menisco.exchange.imports.saved.models import SavedLayout
from menisco.exchange.imports.saved.schemas import (
    FittingLayout,
    ImportKind,
    SavedLayoutIn,
    SavedLayoutPatch,
)

Chosen = TypeVar("Chosen", bound=Choices)


@dataclass(frozen=True)
class LayoutFilter:
    kind: ImportKind | None = None
    archived: bool = False

    def query(self, q: str) -> SelectOfScalar[SavedLayout]:
        return where_given(select(SavedLayout), **vars(self)).where(matches(SavedLayout, q))


def create(db: Db, given: SavedLayoutIn) -> SavedLayout:
    return _store(db, SavedLayout(**given.columns()))


def update(db: Db, saved: SavedLayout, patch: SavedLayoutPatch) -> SavedLayout:
    patch.apply(saved)
    return _store(db, saved)


def _store(db: Db, saved: SavedLayout) -> SavedLayout:
    if all(one["field"] == IGNORE for one in saved.layout["ranges"]):
        raise Refusal("layout-reads-nothing", "layout.ranges")
    if len(_as_parameter(saved)) > LONGEST_LAYOUT:
        raise Refusal("value-string-too-long", "layout", max_length=LONGEST_LAYOUT)
    if taken := twins.rivals(db, saved, "name", "kind"):
        code = "layout-name-archived" if taken[0].archived else "layout-name-taken"
        raise Conflict(code, "name", name=taken[0].name)
    saved.search_text = sorting_text(saved.name)
    return db.save(saved)


def for_file(db: Db, kind: ImportKind, file: bytes, choices: Choices) -> list[FittingLayout]:
    """Those in use that fit the file, by name."""
    kept = db.exec(LayoutFilter(kind).query("").order_by(col(SavedLayout.search_text))).all()
    layouts = [SheetLayout.model_validate(one.layout) for one in kept]
    fits = fitting(file, kind, layouts, choices) if kept else []
    return [
        FittingLayout.of(
            one, certain=sum(fits) == 1 and bool(layout.origin and layout.origin.marks)
        )
        for one, layout, fit in zip(kept, layouts, fits, strict=True)
        if fit
    ]


def applied(db: Db, kind: ImportKind, choices: Chosen) -> Chosen:
    """The choices with the layout that `layout_name` names, and the answers saved with it."""
    if not choices.layout_name:
        return choices
    if choices.layout:
        raise Refusal("layout-named-and-given", "layout_name")
    saved = _named(db, kind, choices.layout_name)
    answers = {
        name: answer
        for name, answer in saved.choices.items()
        if name in type(choices).model_fields and getattr(choices, name) is None
    }
    return choices.model_copy(update={**answers, "layout": _as_parameter(saved)})


def _named(db: Db, kind: ImportKind, name: str) -> SavedLayout:
    """An id also serves, and outlasts a change of name."""
    found = next(iter(twins.named(db, SavedLayout, "name", name, kind=kind)), None)
    with suppress(ValueError):
        found = found or db.get(SavedLayout, uuid.UUID(name))
    if found is None or found.kind != kind:
        raise Refusal("layout-unknown", "layout_name", name=name)
    if found.archived:
        raise Refusal("record-archived", "layout_name", name=found.name)
    return found


def _as_parameter(saved: SavedLayout) -> str:
    return SheetLayout.model_validate(saved.layout).model_dump_json(exclude_none=True)
