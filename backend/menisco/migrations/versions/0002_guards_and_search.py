"""Triggers that guard the record, and the indexes for search."""

import logging

import sqlalchemy as sa
from alembic import op

from menisco.migrations.guards import changed, columns_but, guard

revision = "0002"
down_revision = "0001"

NEVER_CHANGED = ("audit_rows", "stored_files", "procedure_revisions", "budget_revisions")
SEARCHED = {"customers": "id", "instruments": "id", "certificates": "id", "audit_rows": "sequence"}
# SQLite's planner takes every index to be selective, unless it is told otherwise. Fixed figures
# keep its plans the same from the first day on (sqlite.org/lang_analyze.html).
ROWS_PER_VALUE = {
    ("audit_rows", "record_type_sequence"): "1000000 100000 1",
    ("audit_rows", "actor_id_sequence"): "1000000 50000 1",
    ("calibration_sessions", "status_created_at_id"): "100000 5000 1 1",
    ("calibration_sessions", "technician_id_created_at_id"): "100000 10000 1 1",
    ("calibration_sessions", "method_created_at_id"): "100000 25000 1 1",
    ("calibration_sessions", "customer_id_created_at_id"): "100000 500 1 1",
    ("certificates", "status_created_at_id"): "100000 20000 1 1",
    ("certificates", "method_created_at_id"): "100000 25000 1 1",
    ("certificates", "customer_id_created_at_id"): "100000 500 1 1",
    ("instruments", "kind_search_text_id"): "25000 5000 1 1",
}


def upgrade() -> None:
    _guard_the_record()
    if op.get_bind().dialect.name == "sqlite":
        _index_for_sqlite()
    else:
        _index_for_postgresql()


def _guard_the_record() -> None:
    for table in NEVER_CHANGED:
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
    for (table, columns), figures in ROWS_PER_VALUE.items():
        op.execute(
            f"INSERT INTO sqlite_stat1 VALUES ('{table}', 'ix_{table}_{columns}', '{figures}')"
        )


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
