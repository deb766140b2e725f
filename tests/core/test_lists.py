"""Paging, filters and their cost."""

import base64
import json

from sqlalchemy import event

from tests.support.integrity import everything
from tests.support.lab import days_from_now, refused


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
