"""Triggers that guard the record, and the indexes for search and for long lists."""

import logging

import sqlalchemy as sa
from alembic import op

from menisco.migrations.guards import changed, columns_but, guard

revision = "guards_and_search"
down_revision = "0001"

NEVER_CHANGED = ("audit_rows", "stored_files", "procedure_revisions", "budget_revisions")
SEARCHED = {"customers": "id", "instruments": "id", "certificates": "id", "audit_rows": "sequence"}
LISTS = (
    ("audit_rows", "record_type", "sequence"),
    ("audit_rows", "actor_id", "sequence"),
    ("audit_rows", "at"),
)
# SQLite's planner takes every index to be selective, unless it is told otherwise. Fixed figures
# keep its plans the same from the first day on (sqlite.org/lang_analyze.html).
UNSELECTIVE = (
    ("audit_rows", "ix_audit_rows_record_type_sequence", "1000000 100000 1"),
    ("audit_rows", "ix_audit_rows_actor_id_sequence", "1000000 50000 1"),
    ("calibration_sessions", "ix_calibration_sessions_status_created_at_id", "100000 5000 1 1"),
)


def upgrade() -> None:
    _guard_the_record()
    for table, *columns in LISTS:
        op.create_index(f"ix_{table}_{'_'.join(columns)}", table, columns, if_not_exists=True)
    for column in ("record_type", "actor_id"):
        op.drop_index(f"ix_audit_rows_{column}", if_exists=True)
    if op.get_bind().dialect.name == "sqlite":
        _index_for_sqlite()
    else:
        _index_for_postgresql()


def _guard_the_record() -> None:
    for table in filter(sa.inspect(op.get_bind()).has_table, NEVER_CHANGED):
        guard(table)
    issued = "OLD.status = 'issued'"
    guard("calibration_sessions", update=issued, delete=issued)
    standing, files = ("status", "status_reason", "status_changed_at"), ("sha256", "xml_sha256")
    frozen = columns_but("certificates", *standing, *files, "version", "updated_at", "search_text")
    guard(
        "certificates",
        update=f"{changed(frozen)}"
        f" OR (OLD.sha256 IS NOT NULL AND ({changed(files)}))"
        f" OR ((OLD.status <> 'valid' OR NEW.status = 'valid') AND ({changed(standing)}))",
    )


def _index_for_sqlite() -> None:
    for table, key in SEARCHED.items():
        index = f"{table}_search"
        op.execute(
            f"CREATE VIRTUAL TABLE {index} USING fts5"
            "(search_text, record UNINDEXED, tokenize = 'trigram case_sensitive 1', columnsize = 0)"
        )
        op.execute(f"INSERT INTO {index} SELECT search_text, {key} FROM {table}")
        add = f"INSERT INTO {index} VALUES (NEW.search_text, NEW.{key});"
        remove = (
            f"DELETE FROM {index} WHERE search_text GLOB OLD.search_text AND record = OLD.{key};"
        )
        for name, event, body in (
            ("insert", f"INSERT ON {table}", add),
            ("update", f"UPDATE ON {table} WHEN OLD.search_text <> NEW.search_text", remove + add),
            ("delete", f"DELETE ON {table}", remove),
        ):
            op.execute(f"CREATE TRIGGER {index}_{name} AFTER {event} BEGIN {body} END")
    op.execute("ANALYZE sqlite_master")
    for row in UNSELECTIVE:
        op.execute(f"INSERT INTO sqlite_stat1 VALUES {row!r}")


def _index_for_postgresql() -> None:
    try:
        with op.get_bind().begin_nested():
            op.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
    except sa.exc.DBAPIError:
        logging.getLogger("menisco").warning("pg_trgm is not available: search will have no index")
        return
    for table in SEARCHED:
        op.execute(
            f"CREATE INDEX {table}_search ON {table} "
            "USING gin (search_text gin_trgm_ops) WITH (fastupdate = off)"
        )
