"""An import is all or nothing, though other writers get their turn while it is stored."""

import sqlite3

import pytest
from sqlalchemy.exc import OperationalError

from menisco.exchange.imports.storing import slices
from menisco.operations.leftovers import background as leftovers
from tests.support.integrity import everything, problems
from tests.support.lab import ok, refused

ROWS = 7


@pytest.fixture(autouse=True)
def small_slices(monkeypatch):
    monkeypatch.setattr(slices, "ROWS_IN_A_SLICE", 2)


def send(lab, last_of="Customer A", **headers):
    owners = [*["Customer A"] * (ROWS - 1), last_of]
    rows = (f"{owner};P-{n};Micropipeta;100-1000 µL;PP" for n, owner in enumerate(owners))
    file = "\n".join(["Cliente;Tag;Tipo;Faixa;Material", *rows]).encode()
    return lab.technician.post("/imports/instruments", content=file, headers=headers)


def stored(lab):
    return {one["identification"]: one["id"] for one in everything(lab.admin, "/instruments")}


def after_first_slice(monkeypatch, act):
    store_next, calls = slices.store_next, []

    def interrupted(*given):
        calls.append(1)
        if len(calls) == 2:
            act()
        return store_next(*given)

    monkeypatch.setattr(slices, "store_next", interrupted)


def test_others_write_between_slices_and_a_name_taken_meanwhile_is_left_as_it_is(lab, monkeypatch):
    def meanwhile():
        assert lab.admin.read("/progress", key="mine") == {"done": None, "total": None}
        assert lab.technician.read("/progress", key="mine") == {"done": 2, "total": ROWS}
        assert len(stored(lab)) == 2
        lab.instrument(identification="p-5")

    after_first_slice(monkeypatch, meanwhile)
    answer = ok(send(lab, **{"Progress-Key": "mine"}))
    assert (answer["new"], answer["existing"], answer["stored"]) == (ROWS - 1, 1, True)
    assert answer["rows"][5]["status"] == "existing"
    assert sorted(row["id"] for row in answer["rows"]) == sorted(stored(lab).values())
    [row] = lab.admin.read("/audit", record_id=stored(lab)["P-6"])["items"]
    assert (row["action"], row["actor_name"]) == ("create", "Technician")
    assert problems(lab.database) == []


def test_a_customer_outlasts_the_rows_that_were_accepted_for_it(lab, monkeypatch):
    path = f"/customers/{lab.admin.create('/customers', {'name': 'New'})['id']}"

    def meanwhile():
        refused(lab.admin.delete(path), 409, "import-under-way")
        lab.admin.edit(path, {"archived": True})

    after_first_slice(monkeypatch, meanwhile)
    assert ok(send(lab, "New"))["new"] == len(stored(lab)) == ROWS


def test_a_customer_that_goes_while_the_file_is_read_stops_every_row(lab, monkeypatch):
    path, packed = f"/customers/{lab.admin.create('/customers', {'name': 'New'})['id']}", []
    pack = slices._packed

    def slowly(records):
        packed.append(packed or ok(lab.admin.delete(path)))
        return pack(records)

    monkeypatch.setattr(slices, "_packed", slowly)
    refused(send(lab, "New"), 422, "import-customer-gone")
    assert stored(lab) == {}


def disk_full():
    full = sqlite3.OperationalError("database or disk is full")
    full.sqlite_errorcode = sqlite3.SQLITE_FULL
    raise OperationalError("", None, full)


def test_an_import_that_was_cut_short_is_whole_before_the_next_start_serves(lab, monkeypatch):
    after_first_slice(monkeypatch, disk_full)
    refused(send(lab), 503, "import-accepted-unfinished")
    assert len(stored(lab)) == 2
    with leftovers.running(lab.database):
        assert len(stored(lab)) == ROWS
    assert problems(lab.database) == []


def test_a_file_sent_again_after_a_failure_doubles_nothing(lab, monkeypatch):
    after_first_slice(monkeypatch, disk_full)
    refused(send(lab, **{"Idempotency-Key": "k"}), 503, "import-accepted-unfinished")
    again = ok(send(lab, **{"Idempotency-Key": "k"}))
    assert (again["new"], again["existing"], len(stored(lab))) == (0, ROWS, ROWS)
    replayed = send(lab, **{"Idempotency-Key": "k"})
    assert replayed.headers["Idempotent-Replayed"] and replayed.json() == again
