from itertools import pairwise

import pytest
from sqlmodel import select

from menisco.records.audit.chain import FIRST_HASH, row_hash
from menisco.records.audit.models import AuditRow
from menisco.records.customers import service as customers
from menisco.records.customers.schemas import CustomerIn
from tests.support.lab import PASSWORD


def rows_of(lab, record):
    return lab.auditor.read("/audit", record_id=record["id"])["items"]


def test_a_row_says_who_when_before_after_and_why(lab):
    draft = lab.draft()
    path = f"/calibration-sessions/{draft['id']}"
    draft["readings"]["series"][0]["weighings"][2]["loaded_g"] = "159.6990"
    lab.technician.edit(path, {"readings": draft["readings"]})
    lab.technician.create(f"{path}/submit")
    lab.signatory.create(f"{path}/return", {"reason": "Weigh again."})
    returned, submitted, edited, created = rows_of(lab, draft)
    cell = "readings.series.0.weighings.2.loaded_g"
    assert (edited["before"], edited["after"]) == ({cell: "159.6991"}, {cell: "159.6990"})
    assert (created["action"], created["before"], submitted["action"]) == ("create", None, "submit")
    assert (returned["actor_name"], returned["reason"]) == ("Signatory", "Weigh again.")
    assert returned["before"]["worksheet"] == submitted["after"]["worksheet"]
    assert created["at"] < returned["at"]


def test_the_name_is_kept_as_it_was(lab):
    item = lab.instrument()
    lab.admin.edit(f"/users/{lab.technician.read('/auth/me')['user']['id']}", {"name": "Renamed"})
    assert rows_of(lab, item)[0]["actor_name"] == "Technician"


def test_each_row_is_chained_to_the_one_before(lab, no_pdf):
    lab.issued()
    with lab.database.reading() as db:
        rows = db.exec(select(AuditRow).order_by(AuditRow.sequence)).all()
    assert [row.sequence for row in rows] == list(range(1, len(rows) + 1))
    assert rows[0].previous_hash == FIRST_HASH
    assert all(row.hash == row_hash(row.model_dump()) for row in rows)
    assert all(later.previous_hash == earlier.hash for earlier, later in pairwise(rows))


def test_a_change_outside_a_request_is_audited_and_falls_with_its_transaction(lab):
    with pytest.raises(ZeroDivisionError), lab.database.writing() as db:
        lost = customers.create(db, CustomerIn(name="Lost")).id
        raise ZeroDivisionError
    with lab.database.writing() as db:
        kept = customers.create(db, CustomerIn(name="Kept")).id
    assert rows_of(lab, {"id": lost}) == []
    assert [row["actor_name"] for row in rows_of(lab, {"id": kept})] == ["system"]


def test_a_new_password_is_noted_but_not_its_hash(lab):
    user = lab.technician.read("/auth/me")["user"]
    lab.admin.edit(f"/users/{user['id']}", {"password": PASSWORD + "!"})
    row = rows_of(lab, user)[0]
    assert (row["action"], row["after"]["password_hash"]) == ("reset-password", "•••")
    assert "argon2" not in lab.auditor.get("/audit", params={"limit": 200}).text
