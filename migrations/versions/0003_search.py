"""The search indexes, which `menisco.core.search_index` describes and reads.

Their triggers name other tables. On SQLite, a batch migration of a table named here must drop
those triggers first, and make them again afterwards.
"""

from dataclasses import dataclass

from alembic import op

revision = "0003"
down_revision = "0002"


@dataclass(frozen=True)
class Indexed:
    """`joined` maps each table whose text is searched with this one to the column that names it."""

    table: str
    joined: dict[str, str]
    key: str = "id"
    own_text: bool = True

    @property
    def name(self) -> str:
        return f"{self.table}_search"


INDEXED = (
    Indexed("instruments", {"customers": "customer_id"}),
    Indexed(
        "calibration_sessions",
        {"instruments": "instrument_id", "customers": "customer_id"},
        own_text=False,
    ),
    Indexed("certificates", {}),
    Indexed("audit_rows", {}, key="sequence"),
)

SQLITE_MONTH = "substr(own.created_at, 1, 4) * 12 + substr(own.created_at, 6, 2) - 1"
POSTGRESQL_MONTH = (
    "extract(year FROM own.created_at AT TIME ZONE 'UTC') * 12"
    " + extract(month FROM own.created_at AT TIME ZONE 'UTC') - 1"
)
# The cost keeps the planner from working the grams out again rather than using their index.
POSTGRESQL_GRAMS = """
CREATE OR REPLACE FUNCTION menisco_grams(words text, period integer) RETURNS tsvector
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE COST 1000 AS $$
BEGIN
  RETURN array_to_tsvector(array(
    SELECT period || '_' || substr(word, start, 4)
    FROM unnest(string_to_array(words, ' ')) AS word, generate_series(1, length(word)) AS start
  ));
END $$
"""


def upgrade() -> None:
    sqlite = op.get_bind().dialect.name == "sqlite"
    op.create_index("ix_instruments_created_at_id", "instruments", ["created_at", "id"])
    _drop_trigram_indexes(sqlite)
    if not sqlite:
        op.execute(POSTGRESQL_GRAMS)
    for indexed in INDEXED:
        (_for_sqlite if sqlite else _for_postgresql)(indexed)
    op.execute("CREATE INDEX instruments_search_name ON instruments_search (name, words, record)")


def _drop_trigram_indexes(sqlite: bool) -> None:
    """Some databases at revision 0002 have them, under the same names."""
    for table in ("customers", "instruments", "certificates", "audit_rows"):
        op.execute(f"DROP {'TABLE' if sqlite else 'INDEX'} IF EXISTS {table}_search")
        for event in ("insert", "update", "delete") if sqlite else ():
            op.execute(f"DROP TRIGGER IF EXISTS {table}_search_{event}")


def _entries(indexed: Indexed, month: str, condition: str = "TRUE") -> str:
    """Writes the entries of the rows that meet the condition."""
    sources = [*(["own"] if indexed.own_text else []), *indexed.joined]
    text = " || ' ' || ".join(f"{source}.search_text" for source in sources)
    period = "own.sequence / 2048" if indexed.key == "sequence" else month
    name = "own.search_text" if indexed.table == "instruments" else "NULL"
    joins = (f"JOIN {table} ON {table}.id = own.{link}" for table, link in indexed.joined.items())
    return (
        f"INSERT INTO {indexed.name} (record, period, name, words)"
        f" SELECT own.{indexed.key}, {period}, {name}, {text}"
        f" FROM {indexed.table} AS own {' '.join(joins)} WHERE {condition}"
        " ON CONFLICT (record) DO UPDATE"
        " SET period = excluded.period, name = excluded.name, words = excluded.words"
    )


def _upkeep(indexed: Indexed, month: str) -> list[tuple[str, str, str, str]]:
    """Each trigger's name, event, condition and statement. A restore inserts in any order."""
    own = [*(["search_text"] if indexed.own_text else []), *indexed.joined.values()]
    own += ["created_at"] if indexed.key == "id" else []
    watched = {indexed.table: (f"own.{indexed.key} = NEW.{indexed.key}", own)}
    for table, link in indexed.joined.items():
        watched[table] = (f"own.{link} = NEW.id", ["search_text"])
    remove = f"DELETE FROM {indexed.name} WHERE record = OLD.{indexed.key}"
    triggers = [(f"{indexed.name}_delete", f"DELETE ON {indexed.table}", "TRUE", remove)]
    for table, (rows, columns) in watched.items():
        write = _entries(indexed, month, rows)
        changed = " OR ".join(f"OLD.{column} <> NEW.{column}" for column in columns)
        triggers += [
            (f"{indexed.name}_{table}_insert", f"INSERT ON {table}", "TRUE", write),
            (f"{indexed.name}_{table}_update", f"UPDATE ON {table}", changed, write),
        ]
    return triggers


def _for_sqlite(indexed: Indexed) -> None:
    name, grams = indexed.name, f"{indexed.name}_grams"
    key = "INTEGER" if indexed.key == "sequence" else "TEXT"
    op.execute(
        f"CREATE TABLE {name} (number INTEGER PRIMARY KEY, record {key} NOT NULL UNIQUE,"
        " period INTEGER NOT NULL, name TEXT, words TEXT NOT NULL)"
    )
    op.execute(
        f"CREATE VIRTUAL TABLE {grams} USING fts5(grams, content = '', tokenize = 'ascii',"
        " prefix = '1 2 3', detail = none, columnsize = 0)"
    )
    # Small pages let a rare gram skip most of a common one's rows.
    op.execute(f"INSERT INTO {grams} ({grams}, rank) VALUES ('pgsz', 500)")
    add = f"INSERT INTO {grams} (rowid, grams) VALUES ({_sqlite_grams('NEW')});"
    remove = (
        f"INSERT INTO {grams} ({grams}, rowid, grams) VALUES ('delete', {_sqlite_grams('OLD')});"
    )
    for event, body in (("insert", add), ("update", remove + add), ("delete", remove)):
        op.execute(f"CREATE TRIGGER {grams}_{event} AFTER {event} ON {name} BEGIN {body} END")
    op.execute(_entries(indexed, SQLITE_MONTH, "TRUE ORDER BY 2"))
    for trigger, event, condition, statement in _upkeep(indexed, SQLITE_MONTH):
        op.execute(
            f"CREATE TRIGGER {trigger} AFTER {event} WHEN {condition} BEGIN {statement}; END"
        )


def _sqlite_grams(row: str) -> str:
    """An entry's rowid, which orders the index by period, and its grams."""
    return (
        f"({row}.period << 40) + {row}.number,"
        " (WITH RECURSIVE starts (at) AS"
        f" (SELECT 1 UNION ALL SELECT at + 1 FROM starts WHERE at < length({row}.words))"
        f" SELECT group_concat(substr({row}.words, at, 4), ' ') FROM starts)"
    )


def _for_postgresql(indexed: Indexed) -> None:
    name = indexed.name
    key = "integer" if indexed.key == "sequence" else "uuid"
    op.execute(
        f"CREATE TABLE {name}"
        f" (record {key} PRIMARY KEY, period integer NOT NULL, name varchar, words text NOT NULL)"
    )
    op.execute(_entries(indexed, POSTGRESQL_MONTH, "TRUE ORDER BY 2"))
    op.execute(f"CREATE INDEX {name}_period ON {name} (period)")
    op.execute(
        f"CREATE INDEX {name}_grams ON {name}"
        " USING gin (menisco_grams(words, period)) WITH (fastupdate = off)"
    )
    for trigger, event, condition, statement in _upkeep(indexed, POSTGRESQL_MONTH):
        op.execute(
            f"CREATE OR REPLACE FUNCTION {trigger}() RETURNS trigger LANGUAGE plpgsql"
            f" AS $$ BEGIN {statement}; RETURN NULL; END $$"
        )
        op.execute(
            f"CREATE TRIGGER {trigger} AFTER {event} FOR EACH ROW WHEN ({condition})"
            f" EXECUTE FUNCTION {trigger}()"
        )
