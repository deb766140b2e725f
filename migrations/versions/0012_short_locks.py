"""Imports and renames are stored in short transactions.

A customer's rename no longer rewrites its search entries. It lists them in `TABLE_search_stale`,
and deleting a row there rewrites that one entry. The triggers of revision 0003 keep their names.
"""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"

WORDS = {
    "instruments": "SELECT own.search_text || ' ' || customers.search_text FROM instruments AS own",
    "calibration_sessions": (
        "SELECT instruments.search_text || ' ' || customers.search_text"
        " FROM calibration_sessions AS own JOIN instruments ON instruments.id = own.instrument_id"
    ),
}


def upgrade() -> None:
    op.create_table(
        "import_slices",
        sa.Column("place", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("actor_id", sa.Uuid(), nullable=True),
        sa.Column("actor_name", sa.String(), nullable=False),
        sa.Column("rows", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("place", name=op.f("pk_import_slices")),
    )
    sqlite = op.get_bind().dialect.name == "sqlite"
    for table, words in WORDS.items():
        stale, renamed = f"{table}_search_stale", f"{table}_search_customers_update"
        op.execute(f"CREATE TABLE {stale} (record {'TEXT' if sqlite else 'uuid'} NOT NULL)")
        op.execute(f"DROP TRIGGER {renamed}" + ("" if sqlite else " ON customers"))
        note = f"INSERT INTO {stale} SELECT id FROM {table} WHERE customer_id = NEW.id"
        _trigger(sqlite, renamed, "UPDATE ON customers", "OLD.search_text <> NEW.search_text", note)
        now = f"{words} JOIN customers ON customers.id = own.customer_id WHERE own.id = OLD.record"
        write = f"UPDATE {table}_search SET words = ({now}) WHERE record = OLD.record"
        _trigger(sqlite, f"{stale}_delete", f"DELETE ON {stale}", "TRUE", write)


def _trigger(sqlite: bool, name: str, event: str, condition: str, statement: str) -> None:
    if sqlite:
        op.execute(f"CREATE TRIGGER {name} AFTER {event} WHEN {condition} BEGIN {statement}; END")
        return
    op.execute(
        f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql"
        f" AS $$ BEGIN {statement}; RETURN NULL; END $$"
    )
    op.execute(
        f"CREATE TRIGGER {name} AFTER {event} FOR EACH ROW WHEN ({condition})"
        f" EXECUTE FUNCTION {name}()"
    )
