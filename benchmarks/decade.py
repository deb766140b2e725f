"""Fills a database with ten years of synthesised work, by copying one real calibration.

Each copy has its readings, worksheet, standards and audit rows. To save time and 4 GB, it lacks
what no list reads: the result, the certificate's content and PDF, and valid hashes.

There is an instrument for every 4 sessions and a customer for every 100. The first customer owns a
tenth of the instruments, and a former one another tenth: its own are of a maker that nobody else
uses, come last by name, and were calibrated in the first three years only, by a technician who has
left. Half of the instruments were imported on the first day.
"""

import random
import uuid
from contextlib import contextmanager
from datetime import timedelta

import sqlalchemy as sa
from sqlmodel import SQLModel

from menisco.calibrations.due_dates import instrument_dates
from menisco.core import clock
from menisco.core.search import search_text

MAKERS = ("Aurora", "Boreal", "Cometa", "Delfim", "Estrela")
FORMER = {"customer": "Exemplo Antigo Lda", "maker": "Zenite", "technician": "retired"}
WAITING = 60
SYLLABLES = [consonant + vowel for consonant in "bcdfglmnprstv" for vowel in "aeiou"]


def fill(database, certificate, sessions):
    """`certificate` is the one to copy. Gives one of the new certificates, instrument and owner."""
    chance, tables = random.Random(sessions), SQLModel.metadata.tables
    customers = [_customer(chance) for _ in range(sessions // 100)]
    customers[1] |= {"name": FORMER["customer"], "search_text": search_text(FORMER["customer"])}
    shares = [len(customers) / 8] * 2 + [1] * (len(customers) - 2)
    owners = chance.choices(customers, shares, k=sessions // 4)
    instruments = [_instrument(chance, n, len(owners), owner) for n, owner in enumerate(owners)]
    work = list(_work(chance, sessions, instruments, {each["id"]: each for each in customers}))
    certificates = [issued for _, issued in work if issued]
    with database.engines[True].connect() as connection, _in_a_hurry(connection):
        for table, original, rows in (
            ("customers", "customer_id", customers),
            ("instruments", "instrument_id", instruments),
            ("calibration_sessions", "session_id", [session for session, _ in work]),
            ("certificates", "id", certificates),
        ):
            _copy(connection, tables[table], uuid.UUID(certificate[original]), rows)
        _copy_dependants(connection, uuid.UUID(certificate["session_id"]))
        if connection.dialect.name == "postgresql":
            connection.exec_driver_sql("ANALYZE")
        instrument_dates.refresh(connection, sa.true())
    _settle(database)
    large = {each["id"] for each in customers[:2]}
    chosen = next(c for c in certificates[sessions // 3 :] if c["customer_id"] not in large)
    instrument = next(each for each in instruments if each["id"] == chosen["instrument_id"])
    owner = next(each for each in customers if each["id"] == chosen["customer_id"])
    return chosen, instrument, owner, customers[0]


@contextmanager
def _in_a_hurry(connection):
    """One transaction, with room to work in and, on SQLite, no journal."""
    sqlite = connection.dialect.name == "sqlite"
    for pragma in ("journal_mode = OFF", "synchronous = OFF", "cache_size = -1000000") * sqlite:
        connection.connection.driver_connection.execute(f"PRAGMA {pragma}")
    with connection.begin():
        if not sqlite:
            connection.exec_driver_sql("SET LOCAL work_mem = '256MB'")
        yield
    connection.invalidate()


def _id(chance):
    return uuid.UUID(int=chance.getrandbits(128), version=4)


def _customer(chance):
    name = f"Exemplo {''.join(chance.choices(SYLLABLES, k=4)).title()} Lda"
    return {"id": _id(chance), "name": name, "search_text": search_text(name)}


def _years_in(years):
    return clock.now() - timedelta(days=3651 - 365 * years)


def _instrument(chance, number, count, customer):
    former = customer["name"] == FORMER["customer"]
    texts = {
        "identification": f"{'PIP' if former else 'BV'}-{number:06}",
        "serial_number": f"{chance.choice('GHJK')}{chance.randrange(10**8):08}",
        "manufacturer": FORMER["maker"] if former else chance.choice(MAKERS),
    }
    at = _years_in(0 if former else max(0, 20 * number / count - 10))
    own = {"id": _id(chance), "customer_id": customer["id"], "created_at": at}
    return own | texts | {"search_text": search_text(*texts.values())}


def _work(chance, count, instruments, customers):
    """Each session, with its certificate unless it is among the last, which await approval."""
    current = [each for each in instruments if each["manufacturer"] != FORMER["maker"]]
    for number in range(count):
        at = _years_in(10 * number / count)
        item = chance.choice(instruments if number < 0.3 * count else current)
        shared = {
            "customer_id": item["customer_id"],
            "instrument_id": item["id"],
            "created_at": at,
            "updated_at": at,
            "calibrated_on": at.date(),
        }
        waits = number >= count - WAITING
        session = shared | {"id": _id(chance), "name": item["identification"]}
        text, owner = f"CAL-{at.year}-{number:06}", customers[item["customer_id"]]["name"]
        certificate = shared | {
            "id": _id(chance),
            "session_id": session["id"],
            "number": text,
            "series": f"copies of {at.year}",
            "sequence": number,
            "issued_on": at.date(),
            "verification_code": f"{number:020}",
            "search_text": search_text(text, item["identification"], item["serial_number"], owner),
        }
        yield (
            session | {"status": "submitted" if waits else "issued"},
            None if waits else certificate,
        )


def _copy(connection, table, original_id, rows):
    """The database copies the large columns itself; only what differs is sent to it."""
    own = [sa.Column(name, table.c[name].type) for name in rows[0]]
    differences = sa.Table("differences", sa.MetaData(), *own, prefixes=["TEMPORARY"])
    differences.create(connection)
    connection.execute(differences.insert(), rows)
    hollow = {name: sa.literal({}, sa.JSON) for name in ("result", "content")}
    values = [differences.c.get(c.name, hollow.get(c.name, c)) for c in table.c]
    both = table.join(differences, table.c.id == original_id)
    connection.execute(table.insert().from_select(table.c, sa.select(*values).select_from(both)))
    differences.drop(connection)


def _copy_dependants(connection, session_id):
    tables = SQLModel.metadata.tables
    uses, audit, sessions = (
        tables[name] for name in ("standard_uses", "audit_rows", "calibration_sessions")
    )
    copies = sa.select(sessions.c.id, sessions.c.name, sessions.c.created_at)
    copies = copies.where(sessions.c.id != session_id).subquery()
    values = [copies.c.id if column is uses.c.session_id else column for column in uses.c]
    query = sa.select(*values).select_from(uses.join(copies, uses.c.session_id == session_id))
    connection.execute(uses.insert().from_select(uses.c, query.order_by(copies.c.id)))
    last = connection.scalar(sa.select(sa.func.max(audit.c.sequence)))
    actor = sa.case((copies.c.created_at < _years_in(3), FORMER["technician"]), else_="technician")
    own = {
        "sequence": last + sa.func.row_number().over(order_by=copies.c.created_at),
        "at": copies.c.created_at,
        "actor_name": actor,
        "record_id": copies.c.id,
        "record_label": copies.c.name,
        "search_text": actor + " " + sa.func.lower(sa.func.replace(copies.c.name, "-", "")),
        "before": sa.null(),
        "after": sa.null(),
    }
    values = [own.get(column.name, column) for column in audit.c]
    query = sa.select(*values).select_from(audit.join(copies, audit.c.record_id == session_id))
    connection.execute(audit.insert().from_select(audit.c, query))


def _settle(database):
    """What time would have done: PostgreSQL's autovacuum, SQLite's checkpoints."""
    connection = database.engine.raw_connection()
    if database.engine.dialect.name == "postgresql":
        connection.driver_connection.autocommit = True
        for statement in ("VACUUM ANALYZE", "CHECKPOINT"):
            connection.driver_connection.execute(statement)
    else:
        connection.driver_connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    connection.invalidate()
