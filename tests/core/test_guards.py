"""The database itself refuses to change what is on record."""

import uuid
from datetime import UTC, date, datetime

import pytest
import sqlalchemy as sa
from sqlmodel import SQLModel

from menisco.core import files
from menisco.core.database import Db

TABLES = SQLModel.metadata.tables
MAY_CHANGE = {"version", "updated_at", "search_text", "status", "sha256", "xml_sha256"}


def assert_refused(lab, statement):
    with (
        Db(lab.database, writes=True) as db,
        pytest.raises(sa.exc.IntegrityError, match="is on record"),
    ):
        db.connection().execute(sa.text(statement) if isinstance(statement, str) else statement)


def another(column):
    for kind, value in (
        (sa.Uuid, uuid.uuid4()),
        (sa.JSON, {}),
        (sa.Boolean, sa.not_(sa.column(column.name, sa.Boolean))),
        (sa.Integer, 99),
        (sa.Date, date(1999, 1, 1)),
        (sa.DateTime, datetime(1999, 1, 1, tzinfo=UTC)),
    ):
        if isinstance(getattr(column.type, "impl_instance", column.type), kind):
            return value
    return "other"


def test_nothing_on_record_can_be_changed_or_removed(lab, dbms, no_pdf):
    lab.issued()
    with lab.database.writing() as db:
        files.store(db, b"content")
    for table, change in {
        "audit_rows": "reason = 'x'",
        "stored_files": "content = 'x'",
        "procedure_revisions": "title = 'x'",
        "calibration_sessions": "status = 'draft'",
        "certificates": "number = 'x'",
    }.items():
        assert_refused(lab, f"UPDATE {table} SET {change}")
        assert_refused(lab, f"DELETE FROM {table}")
        if dbms == "sqlite":
            assert_refused(lab, f"INSERT OR REPLACE INTO {table} SELECT * FROM {table}")
        else:
            assert_refused(lab, f"TRUNCATE {table} CASCADE")
    for column in TABLES["certificates"].columns:
        if column.name not in MAY_CHANGE:
            assert_refused(lab, column.table.update().values({column: another(column)}))


def test_a_certificates_hashes_are_set_once_and_its_status_only_leaves_valid(lab, no_pdf):
    certificate = lab.issued()
    with lab.database.writing() as db:
        first, second = files.store(db, b"first"), files.store(db, b"second")
        db.connection().execute(TABLES["certificates"].update().values(sha256=first))
    for change in (f"sha256 = '{second}'", "sha256 = NULL", f"xml_sha256 = '{second}'"):
        assert_refused(lab, f"UPDATE certificates SET {change}")
    lab.signatory.create(f"/certificates/{certificate['id']}/withdraw", {"reason": "Wrong item"})
    for change in ("status = 'valid'", "status = 'replaced'", "status_reason = 'x'"):
        assert_refused(lab, f"UPDATE certificates SET {change}")
