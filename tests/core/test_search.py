"""Search gives what reading every row would, whichever way the index leads it."""

import random
import string
import uuid
from datetime import UTC, datetime, timedelta

import pytest
import sqlalchemy as sa
from sqlmodel import select

from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core import search_index, search_paging, search_upkeep
from menisco.core.pagination import Paging, paginate
from menisco.core.search import where_found
from menisco.records.audit.models import AuditRow
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument
from tests.support.integrity import everything
from tests.support.lab import ok


def test_search_finds_parts_of_numbers_and_names(lab, no_pdf):
    lab.admin.edit(f"/customers/{lab.customers['b']}", {"name": "Análises São João"})
    one = lab.issued(lab.instrument("a", serial_number="K-20.4711/B", manufacturer="Aurora"))
    lab.issued(lab.instrument("b", serial_number="K-20.4712/B", manufacturer="Aurora"))
    lab.draft(lab.instrument("b", serial_number="7", manufacturer="Ωμέγα"))

    def found(caller, path, q):
        items = everything(caller, path, q=q)
        return sorted(int(each.get("instrument", each)["identification"][-1]) for each in items)

    for q, expected in {
        "0.4711": [1],
        "2047": [1, 2],
        "b AURORA 4712": [2],
        "joao SAO": [2, 3],
        "joão aurora": [2],
        "ωμεγα": [3],
        "γα": [3],
        "7": [1, 2, 3],
        "qz": [],
        '4711" OR "%': [1],
        "4713": [],
    }.items():
        assert found(lab.admin, "/instruments", q) == expected, q
        assert found(lab.admin, "/calibration-sessions", q) == expected, q
    assert found(lab.admin, "/certificates", one["number"][-7:]) == [1]
    assert found(lab.customer_b, "/certificates", "2047") == [2]
    assert found(lab.customer_a, "/instruments", "joao") == []
    assert found(lab.customer_b, "/due-dates", "aurora") == [2]


def test_the_index_follows_edits_transfers_and_deletions(lab):
    item, spare = lab.instrument(serial_number="before"), lab.instrument(serial_number="spare")
    lab.draft(item)

    def indexed(word):
        with lab.database.engine.begin() as connection:
            return [
                len(search_index.Search(index, (word,)).newest(connection, 10))
                for index in (search_index.INSTRUMENTS, search_index.SESSIONS)
            ]

    lab.admin.edit(f"/instruments/{item['id']}", {"serial_number": "after"})
    assert (indexed("before"), indexed("after")) == ([0, 0], [1, 1])
    lab.admin.edit(f"/customers/{lab.customers['a']}", {"name": "Renamed"})
    assert indexed("renamed") == [2, 1]
    lab.admin.edit(f"/instruments/{spare['id']}", {"customer_id": lab.customers["b"]})
    assert (indexed("renamed"), indexed("spare")) == ([1, 1], [1, 0])
    ok(lab.admin.delete(f"/instruments/{spare['id']}"))
    assert indexed("spare") == [0, 0]


def test_a_former_owner_cannot_search_by_what_the_new_one_wrote(lab, no_pdf):
    item = lab.instrument("a")
    lab.issued(item)
    moved = {"customer_id": lab.customers["b"], "description": "Confidential"}
    lab.admin.edit(f"/instruments/{item['id']}", moved)
    query = where_found(
        select(CalibrationSession), "confidential", search_index.SESSIONS, instrument_id=Instrument
    )
    with lab.database.reading() as db:
        assert len(db.exec(query).all()) == 1
        db.customer_id = uuid.UUID(lab.customers["a"])
        assert db.exec(query).all() == []


def test_the_longest_texts_fit_the_indexes(lab):
    """Random, so that PostgreSQL cannot compress them to fit."""
    chance = random.Random(1)

    def line():
        return "".join(chr(chance.randrange(0x4E00, 0x9FA0)) for _ in range(300))

    lab.admin.edit(f"/customers/{lab.customers['a']}", {"name": line(), "contact": line()})
    texts = {name: line() for name in ("serial_number", "manufacturer", "model", "description")}
    item = lab.instrument("a", **texts)
    assert everything(lab.admin, "/instruments", q=texts["serial_number"][:200]) == [item]


def copy(db, table, differences):
    original = db.connection().execute(sa.select(table.__table__)).mappings().first()
    rows = [{**original, **each} for each in differences]
    db.connection().execute(table.__table__.insert(), rows)


def test_a_search_by_name_starts_at_the_first_initial_that_has_a_match(lab):
    def first(*words):
        with lab.database.engine.begin() as connection:
            return search_index.Search(search_index.INSTRUMENTS, words)._first_initial(connection)

    lab.instrument(identification="7-A", manufacturer="Boreal")
    item = lab.instrument(identification="PIP-1", manufacturer="Zenite")
    lab.instrument(identification="Z-1", manufacturer="Zenite")
    assert (first("zenite"), first("bor"), first("zenite", "z1"), first("qz")) == (
        "p",
        "7",
        "z",
        "",
    )
    lab.admin.edit(f"/instruments/{item['id']}", {"identification": "Água-1"})
    assert first("zenite") == "a"
    ok(lab.admin.delete(f"/instruments/{item['id']}"))
    assert first("zenite") == "z"


@pytest.mark.parametrize("sparse_below_one_in", [0, 20], ids=["sparse", "dense"])
def test_every_way_through_the_index_gives_the_whole_list_in_order(
    lab, monkeypatch, sparse_below_one_in
):
    """Few letters, and runs of equal texts and instants at the very ends of the periods."""
    monkeypatch.setattr(search_paging, "FEWEST_CANDIDATES", 1)
    monkeypatch.setattr(search_paging, "CANDIDATES_FOR_A_ROW", 1)
    monkeypatch.setattr(search_index, "MOST_NARROWED", 5)
    monkeypatch.setattr(search_paging, "SPARSE_BELOW_ONE_IN", sparse_below_one_in)
    monkeypatch.setattr(search_paging, "FURTHER_TURNS", 2)
    monkeypatch.setattr(search_index, "SAMPLED", 1)
    chance = random.Random(8)
    lab.draft()

    def text():
        return " ".join("".join(chance.choices("qzж", k=chance.randint(1, 6))) for _ in range(2))

    def record(**columns):
        at = datetime(chance.choice((2019, 2020)), chance.choice((1, 2, 7)), 1, tzinfo=UTC)
        return columns | {
            "id": uuid.UUID(int=chance.getrandbits(128)),
            "created_at": at
            + timedelta(microseconds=chance.choice((-1, 0, 36 * 10**8 - 1, 10**11))),
            "customer_id": uuid.UUID(lab.customers[chance.choice("aab")]),
        }

    texts = [text() for _ in range(15)]
    items = [
        record(identification=name, search_text=chance.choice(texts))
        for name in string.ascii_letters[:40]
    ]
    numbers = [2048 * period + step for period in (1, 2, 5, 6) for step in range(-8, 8)]
    with lab.database.writing() as db:
        copy(db, Instrument, items)
        sessions = [record(instrument_id=chance.choice(items)["id"]) for _ in range(40)]
        copy(db, CalibrationSession, sessions)
        copy(db, AuditRow, [{"sequence": n, "search_text": text()} for n in numbers])

    own = {"id": Instrument, "customer_id": Customer}
    referred = {"instrument_id": Instrument, "customer_id": Customer}
    lists = [
        (Instrument, search_index.INSTRUMENTS, own, ("search_text", "id"), False),
        (Instrument, search_index.INSTRUMENTS, own, ("created_at", "id"), True),
        (Instrument, search_index.INSTRUMENTS, own, ("created_at", "id"), False),
        (CalibrationSession, search_index.SESSIONS, referred, ("created_at", "id"), True),
        (AuditRow, search_index.AUDIT_ROWS, {}, ("sequence",), True),
    ]
    with lab.database.reading() as db:
        for table, index, within, by, descending in lists:
            key, seen = by[-1], 0
            for q in ("ж", "qz", "zzq", "qж zq", texts[0], texts[1][-5:], "жжжжжжж"):
                query = select(table)
                if within and chance.random() < 0.4:
                    query = query.filter_by(customer_id=uuid.UUID(lab.customers["b"]))
                order = (getattr(table, n).desc() if descending else getattr(table, n) for n in by)
                expected = [
                    getattr(row, key)
                    for row in db.exec(query.order_by(*order)).all()
                    if all(word in searched(db, row) for word in q.split())
                ]
                query, limit = where_found(query, q, index, **within), chance.randint(2, 6)
                found, cursor = [], None
                while cursor or not found:
                    paging = Paging(limit, cursor)
                    page = paginate(db, query, paging, vars, by=by, descending=descending)
                    found, cursor = [*found, [row[key] for row in page.items]], page.next
                pages = [expected[n : n + limit] for n in range(0, len(expected), limit)]
                assert found == (pages or [[]]), (table, by, q)
                seen += len(expected)
            assert seen > 30


def searched(db, row):
    if isinstance(row, CalibrationSession):
        return db.get(Instrument, row.instrument_id).search_text
    return row.search_text


def test_a_large_customer_is_renamed_a_few_entries_at_a_time(lab, monkeypatch):
    monkeypatch.setattr(search_upkeep, "ENTRIES_AT_ONCE", 2)
    for _ in range(5):
        lab.draft()

    def found(word):
        lists = ("/instruments", "/calibration-sessions")
        return [len(lab.admin.read(path, q=word)["items"]) for path in lists]

    lab.admin.edit(f"/customers/{lab.customers['a']}", {"name": "Renamed"})
    assert found("renamed") == [5, 5]
    with monkeypatch.context() as crash:
        crash.setattr(search_upkeep, "refresh_all", lambda database: None)
        lab.admin.edit(f"/customers/{lab.customers['a']}", {"name": "Again"})
    with lab.database.reading() as db:
        assert search_upkeep.is_behind(db) and found("renamed") == [0, 0]
    search_upkeep.refresh_all(lab.database)
    assert found("again") == [5, 5]
