"""What a session takes from its work order. Orders lie above, so the wiring joins the two."""

import uuid
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, Protocol

from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.core.errors import Refusal


@dataclass(frozen=True)
class Terms:
    """One item of an order, with what was agreed for it. None: nothing was agreed."""

    item_id: uuid.UUID
    order_id: uuid.UUID
    number: str
    customer_id: uuid.UUID
    instrument_id: uuid.UUID
    customer_reference: str | None
    received_on: date
    condition: str | None
    conformity: bool | None
    decision_rule: str | None
    guard_band: str | None
    points_pct: list[str] | None
    adjust: bool | None
    language: str | None
    adjustment: str | None
    repair: str | None
    parts: str | None
    updated_at: datetime
    closed: str | None
    """Why no calibration can be started for it: a message's key."""

    def for_session(self, *, judged: bool) -> dict[str, Any]:
        """A session's fields. `judged`: its method can state conformity."""
        values = {
            "received_on": self.received_on,
            "item_condition": self.condition,
            "language": self.language,
            "decision_rule": self.decision_rule,
            "guard_band": self.guard_band,
        }
        agreed = judged and self.conformity is not None
        return values | ({"conformity": self.conformity} if agreed else {})


class Orders(Protocol):
    def terms(self, db: Db, item_id: uuid.UUID) -> Terms | None: ...

    def waiting(self, db: Db, instrument_id: uuid.UUID) -> Terms | None:
        """The item under which this instrument waits to be started."""

    def not_calibrated(self, db: Db, instrument_id: uuid.UUID) -> str | None:
        """The reason, if that is the last thing that happened to it."""


_joined: list[Orders] = []


def join(given: Orders) -> None:
    _joined[:] = [given]


def orders() -> Orders:
    return _joined[0]


def terms_of(db: Db, session: CalibrationSession) -> Terms | None:
    item_id = session.work_order_item_id
    return orders().terms(db, item_id) if item_id else None


def to_start(db: Db, item_id: uuid.UUID) -> Terms:
    terms = orders().terms(db, item_id)
    if terms is None:
        raise Refusal("record-unknown", "work_order_item_id")
    return terms


def agreed_rule(session: CalibrationSession) -> dict[str, str]:
    """The settings that the customer's decision rule replaces in the procedure."""
    agreed = {"decision_rule": session.decision_rule, "guard_band": session.guard_band}
    return {name: value for name, value in agreed.items() if value}
