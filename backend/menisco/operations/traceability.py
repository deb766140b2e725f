"""For `menisco verify`: the links that are not audited records, against those that are."""

import uuid
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import sqlalchemy as sa
from sqlmodel import col, select

from menisco.calibrations.sessions.models import CalibrationSession, StandardUse
from menisco.core.database import Db
from menisco.core.errors import Cause
from menisco.operations.checking import AT_ONCE, as_text, found, json_object
from menisco.records.audit.models import AuditRow
from menisco.records.standards.kinds import ROLES
from menisco.records.standards.models import Standard, StandardCertificate


def standard_uses(db: Db) -> Iterator[Cause]:
    """Impact lists and dossiers are read from `standard_uses`. A session's frozen basis and its
    choice of standards, which are audited, say what that table must hold.
    """
    standards = _Standards(db)
    for sessions in _sessions(db):
        uses: dict[uuid.UUID, dict[str, Any]] = defaultdict(dict)
        own = col(StandardUse.session_id).in_([each.id for each in sessions])
        for row in db.connection().execute(sa.select(StandardUse).where(own)):
            uses[row.session_id][row.role] = row
        for session in sessions:
            stated, chosen = _stated(session.basis), json_object(session.standards)
            for role in sorted(stated.keys() | uses[session.id].keys()):
                use, said = uses[session.id].get(role), stated.get(role)
                named = {"id": str(session.id), "label": session.name, "role": role}
                if use is None:
                    yield found("use-missing", **named)
                elif said is None or not standards.fit(use, said, str(chosen.get(role))):
                    yield found("use-changed", **named)


def _sessions(db: Db) -> Iterator[Sequence[Any]]:
    key = col(CalibrationSession.id)
    texts = (as_text(CalibrationSession.basis), as_text(CalibrationSession.standards))
    query = sa.select(key, col(CalibrationSession.name), *texts).order_by(key).limit(AT_ONCE)
    batch = db.connection().execute(query).all()
    while batch:
        yield batch
        batch = db.connection().execute(query.where(key > batch[-1].id)).all()


def _stated(basis: str | None) -> dict[str, dict[str, Any]]:
    """By role. The check of records reports a basis that is not as it was frozen."""
    try:
        return {str(each["role"]): each for each in json_object(basis).get("standards", [])}
    except (TypeError, KeyError):
        return {}


class _Standards:
    """Every standard and every entry of their certificates, as plain rows."""

    def __init__(self, db: Db) -> None:
        self._db = db
        rows = db.connection().execute
        standards = sa.select(col(Standard.id), col(Standard.kind), col(Standard.part_of_id))
        self._kinds = {each.id: each.kind for each in rows(standards)}
        self._wholes = {str(each.id): each.part_of_id or each.id for each in rows(standards)}
        self._quantities = Counter(self._wholes.values())
        entry = StandardCertificate
        entries = sa.select(col(entry.id), col(entry.standard_id), col(entry.issuer)).add_columns(
            col(entry.number), as_text(entry.valid_until)
        )
        self._headings = {each.id: tuple(each[1:]) for each in rows(entries)}
        self._namesakes = Counter(self._headings.values())

    def fit(self, use: Any, stated: dict[str, Any], chosen_id: str) -> bool:
        whole = self._wholes.get(str(use.standard_id))
        if whole is None or whole != self._wholes.get(chosen_id):
            return False
        kind = self._kinds[use.standard_id]
        if self._quantities[whole] > 1 and kind not in ROLES.get(use.role, (kind,)):
            return False
        printed = (stated.get(name) for name in ("issuer", "certificate_number", "valid_until"))
        heading = self._headings.get(use.standard_certificate_id)
        if heading != (use.standard_id, *printed):
            return False
        return self._namesakes[heading] == 1 or self._was_in_force(use)

    def _was_in_force(self, use: Any) -> bool:
        """A correction keeps its certificate's number. The trail tells which of the two stood."""
        submitted = max(self._places(use.session_id, "submit"), default=0)
        entered = min(self._places(use.standard_certificate_id), default=0)
        voided = self._places(use.standard_certificate_id, "void")
        return entered < submitted and all(place > submitted for place in voided)

    def _places(self, record_id: uuid.UUID, action: str | None = None) -> Sequence[int]:
        query = select(AuditRow.sequence).filter_by(record_id=record_id)
        return self._db.exec(query.filter_by(action=action) if action else query).all()
