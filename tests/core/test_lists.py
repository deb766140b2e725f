"""Search, paging and their cost."""

import base64
import json

import pytest
from sqlalchemy import event

from menisco.core import search_index
from tests.support.integrity import everything
from tests.support.lab import days_from_now, ok, refused


@pytest.mark.parametrize("most", [2000, 2], ids=["through the index", "by reading in order"])
def test_search_finds_parts_of_numbers_and_names(lab, no_pdf, monkeypatch, most):
    monkeypatch.setattr(search_index, "MOST_CANDIDATES", most)
    lab.admin.edit(f"/customers/{lab.customers['b']}", {"name": "Análises São João"})
    one = lab.issued(lab.instrument("a", serial_number="K-20.4711/B", manufacturer="Aurora"))
    lab.issued(lab.instrument("b", serial_number="K-20.4712/B", manufacturer="Aurora"))
    lab.draft(lab.instrument("b", serial_number="7", manufacturer="Ωμέγα"))

    def found(caller, path, q):
        items = everything(caller, path, q=q, limit=1)
        return sorted(int(each.get("instrument", each)["identification"][-1]) for each in items)

    for q, expected in {
        "0.4711": [1],
        "2047": [1, 2],
        "b AURORA 4712": [2],
        "joao SAO": [2, 3],
        "ωμεγα": [3],
        "7": [1, 2, 3],
        '4711" OR "%': [1],
        "4713": [],
    }.items():
        assert found(lab.admin, "/instruments", q) == expected, q
        assert found(lab.admin, "/calibration-sessions", q) == expected, q
    assert found(lab.admin, "/certificates", one["number"][-7:]) == [1]
    assert found(lab.customer_b, "/certificates", "2047") == [2]
    assert found(lab.customer_a, "/instruments", "joao") == []


def test_the_index_follows_edits_and_deletions(lab):
    path = f"/instruments/{lab.instrument(serial_number='before')['id']}"

    def indexed(word):
        with lab.database.engine.begin() as connection:
            return len(search_index._keys(connection, "instruments", [word]))

    lab.admin.edit(path, {"serial_number": "after"})
    assert (indexed("before"), indexed("after")) == (0, 1)
    ok(lab.admin.delete(path))
    assert indexed("after") == 0


def test_a_longer_page_needs_no_more_queries(lab, no_pdf):
    for customer in "abab":
        lab.issued(customer=customer)
    statements = []

    @event.listens_for(lab.database.engine, "before_cursor_execute")
    def note(connection, cursor, statement, *_):
        if "webhook" not in statement and statement.startswith("SELECT"):
            statements.append(statement)

    for path in ("/calibration-sessions", "/certificates", "/instruments"):
        counts = []
        for limit in (1, 4):
            statements.clear()
            assert len(lab.signatory.read(path, limit=limit)["items"]) == limit
            counts.append(len(statements))
        assert counts[0] == counts[1] > 0, path


def test_a_forged_cursor_is_refused(lab):
    some_id = lab.customers["a"]
    for path, values in (
        ("/certificates", ["2026-01-01T00:00:00", some_id]),
        ("/certificates", ["0001-01-01T00:00:00+14:00", some_id]),
        ("/customers", ["\0", some_id]),
        ("/customers", ["\ud800", some_id]),
        ("/customers", {}),
        ("/audit", [10**30]),
    ):
        cursor = base64.urlsafe_b64encode(json.dumps(values).encode()).decode()
        refused(lab.admin.get(path, params={"cursor": cursor}), 422, "cursor-invalid")


def test_the_audit_trail_is_filtered_by_several_records_and_by_day(lab, travel):
    first = lab.instrument()
    travel(days=3)
    second = lab.instrument()

    def labels(**days):
        rows = everything(lab.admin, "/audit", record_id=[first["id"], second["id"]], **days)
        return [row["record_label"] for row in rows]

    assert labels() == ["ITEM-2", "ITEM-1"]
    assert labels(since=days_from_now(0), until=days_from_now(0)) == ["ITEM-2"]
    assert labels(until=days_from_now(-1)) == ["ITEM-1"]
    assert [row["record_id"] for row in everything(lab.admin, "/audit", q="item-2")] == [
        second["id"]
    ]
