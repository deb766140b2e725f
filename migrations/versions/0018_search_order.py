"""A search costs the same when one month, or one initial, has thousands of rows.

On SQLite an entry's period becomes its hour. On both databases the instruments' grams get a second
index, by the initial of the name.
"""

from alembic import op

revision = "0018"
down_revision = "0017"

MONTH = "substr(own.created_at, 1, 4) * 12 + substr(own.created_at, 6, 2) - 1"
# Without the fraction of a second, which SQLite would round.
HOUR = "strftime('%s', substr(own.created_at, 1, 19)) / 3600"
INITIALS = "instruments_search_initials"


def upgrade() -> None:
    if op.get_bind().dialect.name != "sqlite":
        letters = ",".join("0123456789abcdefghijklmnopqrstuvwxyz")
        initial = f"width_bucket(CAST(name AS text), CAST('{{{letters}}}' AS text[]))"
        op.execute(
            f"CREATE INDEX {INITIALS} ON instruments_search"
            f" USING gin (menisco_grams(words, {initial})) WITH (fastupdate = off)"
        )
        return
    for name, sql in _triggers_with(MONTH):
        _run(f"DROP TRIGGER {name}")
        _run(sql.replace(MONTH, HOUR))
    for table in ("instruments", "calibration_sessions", "certificates"):
        _date_by_hour(table)
    _index_by_initial()


def _run(statement: str) -> None:
    op.get_bind().exec_driver_sql(statement)


def _triggers_with(part: str) -> list[tuple[str, str]]:
    listed = "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND instr(sql, ?)"
    return [(name, sql) for name, sql in op.get_bind().exec_driver_sql(listed, (part,))]


def _date_by_hour(table: str) -> None:
    """The grams are made anew and in order, which is far quicker than moving each entry's."""
    entries, grams = f"{table}_search", f"{table}_search_grams"
    [(name, sql)] = _triggers_with(f"{grams}_update")
    _run(f"DROP TRIGGER {name}")
    _run(f"UPDATE {entries} SET period = (SELECT {HOUR} FROM {table} AS own WHERE id = record)")
    _run(sql)
    _run(f"INSERT INTO {grams} ({grams}) VALUES ('delete-all')")
    _fill(grams, entries, "{row}.period")


def _index_by_initial() -> None:
    entries, initial = "instruments_search", "coalesce(unicode({row}.name), 0)"
    _run(
        f"CREATE VIRTUAL TABLE {INITIALS} USING fts5(grams, content = '', tokenize = 'ascii',"
        " prefix = '1 2 3', detail = none, columnsize = 0)"
    )
    _run(f"INSERT INTO {INITIALS} ({INITIALS}, rank) VALUES ('pgsz', 500)")
    _fill(INITIALS, entries, initial)
    add = f"INSERT INTO {INITIALS} (rowid, grams) VALUES ({_grams('NEW', initial)});"
    remove = (
        f"INSERT INTO {INITIALS} ({INITIALS}, rowid, grams)"
        f" VALUES ('delete', {_grams('OLD', initial)});"
    )
    for event, body in (("insert", add), ("update", remove + add), ("delete", remove)):
        _run(f"CREATE TRIGGER {INITIALS}_{event} AFTER {event} ON {entries} BEGIN {body} END")


def _fill(grams: str, entries: str, place: str) -> None:
    rows = f"SELECT {_grams('entry', place)} FROM {entries} AS entry ORDER BY 1"
    _run(f"INSERT INTO {grams} (rowid, grams) {rows}")


def _grams(row: str, place: str) -> str:
    """As in revision 0003: an entry's rowid, which starts with its place, and its grams."""
    return (
        f"({place.format(row=row)} << 40) + {row}.number,"
        " (WITH RECURSIVE starts (at) AS"
        f" (SELECT 1 UNION ALL SELECT at + 1 FROM starts WHERE at < length({row}.words))"
        f" SELECT group_concat(substr({row}.words, at, 4), ' ') FROM starts)"
    )
