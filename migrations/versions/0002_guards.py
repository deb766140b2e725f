"""Triggers that guard the record, and statistics for SQLite's planner."""

from alembic import op

from menisco.migrations.guards import changed, columns_but, guard

revision = "0002"
down_revision = "0001"

NEVER_CHANGED = ("audit_rows", "stored_files", "procedure_revisions", "budget_revisions")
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
        _inform_the_planner()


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


def _inform_the_planner() -> None:
    op.execute("ANALYZE sqlite_master")
    for (table, columns), figures in ROWS_PER_VALUE.items():
        op.execute(
            f"INSERT INTO sqlite_stat1 VALUES ('{table}', 'ix_{table}_{columns}', '{figures}')"
        )
