"""Someone with the database's password removes the triggers, and changes a row."""

import re

import pytest
from sqlmodel import select

from menisco.core.database import Db
from menisco.operations import integrity as verify
from menisco.records.audit.chain import row_hash
from menisco.records.audit.models import AuditRow
from tests.support.commands import menisco
from tests.support.lab import flask_readings, ok

SECOND = "(SELECT {} FROM certificates WHERE sequence = 2)"
LAST = "(SELECT max(sequence) FROM audit_rows)"
TAMPERINGS = {
    "UPDATE audit_rows SET actor_name = 'Another' WHERE sequence = 7": "Audit row 7 was changed",
    "UPDATE audit_rows SET after = '[1]' WHERE sequence = 7": "Audit row 7 was changed",
    "DELETE FROM audit_rows WHERE sequence IN (7, 8)": "Audit rows 7 to 8 are missing",
    "DELETE FROM audit_rows WHERE sequence = 1": "Audit rows 1 to 1 are missing",
    f"DELETE FROM audit_rows WHERE sequence = {LAST}": "-0003 .* in: sha256, xml_sha256",
    "UPDATE certificates SET content = '{}' WHERE sequence = 2": "-0002 .* in: content",
    "UPDATE certificates SET status = 'withdrawn' WHERE sequence = 2": "-0002 .* in: status",
    "UPDATE certificates SET verification_code = 'X' WHERE sequence = 2": "in: verification_code",
    "UPDATE certificates SET sha256 = xml_sha256 WHERE sequence = 2": "-0002 .* in: sha256",
    f"UPDATE stored_files SET content = 'other' WHERE sha256 = {SECOND.format('sha256')}": (
        "-0002: its stored file does not match"
    ),
    "DELETE FROM certificates WHERE sequence = 2": "lacks the certificates numbered 2 to 2",
    "DELETE FROM certificates WHERE sequence = 3": "-0003 .* is gone",
    "UPDATE number_series SET last = 2": "counter of series",
    "UPDATE calibration_sessions SET readings = '{}' WHERE name = 'ITEM-1'": "ITEM-1 .* readings",
    "UPDATE calibration_sessions SET result = '{}' WHERE name = 'ITEM-1'": "ITEM-1 .* in: result",
    "UPDATE standard_certificates SET points = '[]' WHERE number = 'balance-1'": "in: points",
    "UPDATE customers SET notes = 'Added' WHERE name = 'Customer A'": "Customer A .* in: notes",
    "UPDATE users SET roles = '[\"admin\"]' WHERE username = 'auditor'": "Auditor .* in: roles",
}


def remove_guards(db: Db):
    connection = db.connection()
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql("SET LOCAL session_replication_role = replica")
        connection.exec_driver_sql("ALTER TABLE audit_rows DISABLE TRIGGER USER")
        return
    connection.exec_driver_sql("PRAGMA defer_foreign_keys = ON")
    found = connection.exec_driver_sql("SELECT name FROM sqlite_master WHERE name LIKE 'guard%'")
    for name in found.scalars().all():
        connection.exec_driver_sql(f"DROP TRIGGER {name}")


def found_after(lab, tamper, checkpoint=None):
    """The tampering is rolled back afterwards."""
    with Db(lab.database, writes=True) as db:
        remove_guards(db)
        tamper(db) if callable(tamper) else db.connection().exec_driver_sql(tamper)
        found = [problem.message("en") for problem in verify.problems(db, checkpoint)]
    assert any("triggers that protect audit_rows" in line for line in found)
    return "\n".join(line for line in found if "triggers that protect" not in line)


def test_each_tampered_row_is_named(lab, quick_pdf):
    for _ in range(3):
        lab.issued()
    assert found_after(lab, "SELECT 1") == ""
    for statement, expected in TAMPERINGS.items():
        assert re.search(expected, found_after(lab, statement)), statement


def test_a_row_rewritten_with_a_fitting_hash_breaks_the_chain(lab):
    def rewrite(db):
        row = dict(db.exec(select(AuditRow).filter_by(sequence=7)).one()) | {"reason": "Invented"}
        change = f"reason = 'Invented', hash = '{row_hash(row)}'"
        db.connection().exec_driver_sql(f"UPDATE audit_rows SET {change} WHERE sequence = 7")
        db.expunge_all()

    assert found_after(lab, rewrite).startswith("Audit row 8 does not follow row 7")


def test_only_a_checkpoint_shows_a_tail_removed_together_with_its_record(lab):
    earlier = menisco(lab.settings, "verify").output.split()[-1]
    lab.admin.create("/customers", {"name": "Erased"})
    assert menisco(lab.settings, "verify", "--checkpoint", earlier).status == 0
    checkpoint = verify.Checkpoint.read(menisco(lab.settings, "verify").output.split()[-1])

    def erase(db):
        db.connection().exec_driver_sql(f"DELETE FROM audit_rows WHERE sequence = {LAST}")
        db.connection().exec_driver_sql("DELETE FROM customers WHERE name = 'Erased'")

    assert found_after(lab, erase) == ""
    assert "cut short or rewritten" in found_after(lab, erase, checkpoint)
    assert menisco(lab.settings, "verify", "--checkpoint", "7").status == 2


def test_ordinary_work_raises_no_alarm_and_tampering_exits_with_1(lab, no_pdf):
    path = f"/calibration-sessions/{lab.draft()['id']}"
    for loaded in (["159.70"] * 7, ["159.71", None], [], ["159.7012", "159.7050"] * 3):
        lab.technician.edit(path, {"readings": flask_readings(loaded), "remarks": None})
    lab.technician.create(f"{path}/submit")
    lab.signatory.create(f"{path}/return", {"reason": "Again"})
    certificate = lab.approve(lab.technician.create(f"{path}/submit"))["certificate"]
    lab.signatory.create(f"/certificates/{certificate['id']}/withdraw", {"reason": "Wrong item"})
    ok(lab.admin.delete(f"/instruments/{lab.instrument()['id']}"))
    done = menisco(lab.settings, "verify")
    assert done.status == 0 and "PDF is not made yet: 1" in done.output, done.output

    with lab.database.engines[True].begin() as connection:
        connection.exec_driver_sql("UPDATE instruments SET range_max = '200'")
    done = menisco(lab.settings, "verify", LANG="pt_BR.UTF-8")
    assert done.status == 1 and "difere da auditoria em: range_max" in done.output


@pytest.mark.only("sqlite")
def test_a_value_that_cannot_be_read_is_named_too(lab):
    assert "row 7 was" in found_after(lab, "UPDATE audit_rows SET at = 'noon' WHERE sequence = 7")
    assert "cannot be read" in found_after(lab, "UPDATE users SET roles = '['")
