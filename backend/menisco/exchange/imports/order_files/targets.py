"""The items of an order, as places that readings can go to."""

import uuid
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import PurePosixPath

from menisco.calibrations.registry import registered
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.core.errors import Cause, Refusal
from menisco.exchange.imports.order_files.naming import Names
from menisco.exchange.imports.order_files.schemas import MatchedBy
from menisco.exchange.imports.readings import ParsedWeighing
from menisco.orders import progress, starting, tags
from menisco.orders.models import WorkOrder
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.models import Procedure


@dataclass(frozen=True)
class Target:
    instrument: Instrument
    draft_id: uuid.UUID | None
    procedure_id: uuid.UUID | None
    """To start it with, if it has no draft."""
    by_points: bool
    """Each series has its nominal volume."""

    def misfits(self, weighings: Sequence[ParsedWeighing]) -> Iterator[Cause]:
        """What suggests another item's file, or would leave a weighing's series to a guess."""
        item, said = self.instrument, {"name": self.instrument.identification}
        if not self.by_points:
            return
        top = Decimal(item.range_max or 0)
        bottom = Decimal(item.range_min or 0) if item.variable else top
        nominals = {Decimal(one.nominal) for one in weighings if one.nominal}
        if outside := sorted(each for each in nominals if not bottom <= each <= top):
            said_of = {"nominal": outside[-1], "unit": item.unit}
            yield Cause("order-file-nominal-outside", "item_id", said | said_of)
        if item.variable and not all(one.nominal for one in weighings):
            yield Cause("order-file-needs-nominal", "layout", said)
        if (channel := max((one.channel or 1 for one in weighings), default=1)) > item.channels:
            yield Cause("order-file-channel-outside", "item_id", said | {"channel": channel})
        if item.channels > 1 and not all(one.channel for one in weighings):
            yield Cause("order-file-needs-channel", "layout", said)


class Targets:
    def __init__(self, db: Db, order: WorkOrder) -> None:
        self.db, self.order = db, order
        self.standing = {one.item.id: one for one in progress.of_order(db, order)}
        items = [one.item for one in self.standing.values()]
        db.preload(Instrument, (item.instrument_id for item in items))
        self.instruments = {item.id: db.fetch(Instrument, item.instrument_id) for item in items}
        names = {
            item.id: (item.name, own.identification, own.serial_number, tags.code_of(order, item))
            for item, own in zip(items, self.instruments.values(), strict=True)
        }
        self.names = Names(names, order.number)

    def match(
        self, cell: str | None, sheet: str | None, file_name: str, *, fills: Sequence[MatchedBy]
    ) -> tuple[uuid.UUID, MatchedBy]:
        """The nearest name counts. The sheet or file that the part `fills` must agree with it.

        A sheet that was copied from another item's often keeps that item's name in a cell.
        """
        path = PurePosixPath(file_name.replace("\\", "/"))
        texts: list[tuple[MatchedBy, str | None]] = [("cell", cell), ("sheet", sheet)]
        texts += [("file", path.stem), ("file", path.parent.name)]
        named = [(by, text, self.names.in_text(text)) for by, text in texts if text]
        if cell and not named[0][2]:
            raise Refusal("order-file-other-instrument", "item_id", text=cell)
        named = [one for one in named if one[2]]
        if not named:
            raise Refusal("order-file-unmatched", "item_id")
        by, text, found = named[0]
        if len(found) > 1:
            raise Refusal("order-file-several", "item_id", text=text, names=self._listed(found))
        for place, other_text, others in named[1:]:
            if place in fills and found[0] not in others:
                raise Refusal("order-file-names-differ", "item_id", text=text, other=other_text)
        return found[0], by

    def target(self, item_id: uuid.UUID, procedure_id: uuid.UUID | None) -> Target:
        """Refuses an item that has no draft and cannot be given one."""
        standing, item = self.standing[item_id], self.instruments[item_id]
        if standing.state not in ("received", "in-progress"):
            raise Refusal("order-file-item-closed", "item_id", name=item.identification)
        if draft := standing.under_way:
            procedure_id, method = None, self.db.fetch(CalibrationSession, draft.id).method
        else:
            procedure_id = procedure_id or starting.procedure_for(self.db, self.order, item)
            method = self.db.fetch(Procedure, procedure_id, "procedure_id").method
        bench = registered()[method].bench
        if bench.rows != "weighings":
            raise Refusal("order-file-no-weighings", "item_id", name=item.identification)
        # Which weighings of a sinker or a hydrometer were made in air is said on its bench.
        if bench.media or (bench.hanging and bench.series == "points"):
            raise Refusal("order-file-needs-bench", "item_id", name=item.identification)
        return Target(item, draft.id if draft else None, procedure_id, bench.series == "points")

    def _listed(self, found: Sequence[uuid.UUID]) -> str:
        return ", ".join(self.instruments[each].identification for each in found[:5])
