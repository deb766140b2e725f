"""`menisco verify` covers every table that a certificate's traceability rests on."""

import io
from contextlib import closing
from types import SimpleNamespace

import pytest
import sqlalchemy as sa
from PIL import Image
from sqlmodel import SQLModel

from menisco.core.database import Database
from menisco.core.records import Record
from menisco.operations import archive
from menisco.operations.coverage import CHECKED, EXCUSED
from menisco.records.audit.chain import record_type
from tests.fixtures.make import LATEST, restored
from tests.operations.test_integrity import found_after
from tests.support.lab import days_from_now, ok

BALANCE = "role = 'balance'"
ENTRY = "(SELECT {} FROM standard_certificates WHERE {})"


def audited():
    classes = (mapper.class_ for mapper in SQLModel._sa_registry.mappers)
    return {each.__tablename__: each for each in classes if issubclass(each, Record)}


@pytest.mark.only("sqlite")
def test_every_table_is_audited_checked_or_excused(empty):
    with empty.database.engine.begin() as connection:
        tables = archive.tables(connection).keys()
    accounted = [*audited(), *CHECKED, *EXCUSED]
    assert tables - set(accounted) == set(), "see backend/menisco/operations/coverage.py"
    assert sorted(accounted) == sorted(tables)


def test_emptying_any_covered_table_of_the_released_version_is_noticed(installations):
    settings = restored(LATEST, installations)
    with closing(Database(settings)) as database:
        old = SimpleNamespace(database=database)
        assert found_after(old, "SELECT 1") == ""
        for table in CHECKED:
            assert found_after(old, f"DELETE FROM {table}"), table
        filled = []

        def empty_every_audited_table(db):
            for name, table in audited().items():
                if db.connection().execute(sa.text(f"DELETE FROM {name}")).rowcount:
                    filled.append(record_type(table))

        said = found_after(old, empty_every_audited_table).splitlines()
        assert len(filled) > 15
        assert {line.split()[0] for line in said if " is gone" in line} == set(filled)
    installations.discard(settings)


def test_a_link_to_a_standard_that_is_lost_added_or_bent_is_named(lab, no_pdf):
    certificate, path = lab.issued(), f"/standards/{lab.standards['balance']}/certificates"
    [entry] = lab.admin.read(path)["items"]
    kept = ("issuer", "number", "calibrated_on", "valid_until", "points_are", "points")
    lab.admin.create(
        path, {n: entry[n] for n in kept} | {"replaces_id": entry["id"], "reason": "U"}
    )
    lab.issued(), lab.draft()
    lab.signatory.create(f"/calibration-sessions/{lab.submitted()['id']}/cancel", {"reason": "No"})
    lab.admin.edit(f"/standards/{lab.standards['balance']}", {"identification": "RENAMED"})
    assert found_after(lab, "SELECT 1") == ""

    lost = found_after(lab, f"DELETE FROM standard_uses WHERE {BALANCE}")
    assert lost.count("has lost its link") == 3 and certificate["session_id"] in lost
    other, corrected, voided = (
        "number = 'barometer-1'", "replaces_id IS NOT NULL", "void_reason IS NOT NULL"
    )  # fmt: skip
    for change, count in {
        f"standard_id = {ENTRY.format('standard_id', other)}": 3,
        f"standard_certificate_id = {ENTRY.format('id', other)}": 3,
        f"standard_certificate_id = {ENTRY.format('id', corrected)}": 1,
        f"standard_certificate_id = {ENTRY.format('id', voided)}": 2,
        "role = 'weights'": 3,
    }.items():
        said = found_after(lab, f"UPDATE standard_uses SET {change} WHERE {BALANCE}")
        assert said.count("that it did not use") == count, change


def test_a_missing_logo_photograph_or_certificate_of_a_standard_is_named(lab, no_pdf):
    Image.new("RGB", (8, 8), "teal").save(picture := io.BytesIO(), "PNG")
    ok(lab.admin.put("/laboratory/images/logo", content=picture.getvalue()))
    path = f"/standards/{lab.standards['balance']}/certificates"
    ok(lab.admin.put(f"{path}/{lab.admin.read(path)['items'][0]['id']}/pdf", content=b"%PDF-1.7"))
    given = {"customer_id": lab.customers["a"], "received_on": days_from_now(0)}
    given["items"] = [{"instrument_id": lab.instrument()["id"]}]
    order = lab.technician.create("/work-orders", given)
    photos = f"/work-orders/{order['id']}/items/{order['items'][0]['id']}/photos"
    ok(lab.technician.post(photos, content=picture.getvalue()))
    lab.issued()
    said = found_after(lab, "DELETE FROM stored_files").splitlines()
    assert all(line.endswith("is missing.") for line in said)
    assert [line.split()[0] for line in said] == [
        *("certificates", "laboratory", "standard-certificates", "work-order-items"),
    ]
