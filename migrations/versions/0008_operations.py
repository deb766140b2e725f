"""The log of backups, skipped numbers, and webhooks' former secrets and pauses."""

import sqlalchemy as sa
from alembic import op

from menisco.migrations.guards import guard

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.create_table(
        "backup_runs",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("origin", sa.String(), nullable=False),
        sa.Column("asked_by", sa.String(), nullable=True),
        sa.Column("status", sa.String(), nullable=False),
        sa.Column("claimed_until", sa.DateTime(timezone=True), nullable=True),
        sa.Column("finished_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("path", sa.String(), nullable=True),
        sa.Column("size", sa.BigInteger(), nullable=True),
        sa.Column("encrypted", sa.Boolean(), nullable=False),
        sa.Column("checkpoint", sa.String(), nullable=True),
        sa.Column("problem", sa.JSON(none_as_null=True), nullable=True),
        sa.PrimaryKeyConstraint("id", name="pk_backup_runs"),
    )
    for columns in (("created_at", "id"), ("status", "created_at", "id")):
        op.create_index(f"ix_backup_runs_{'_'.join(columns)}", "backup_runs", columns)
    op.create_table(
        "unsettled_restores",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("restored_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("backup_made_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_unsettled_restores"),
    )
    op.create_table(
        "number_skips",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("numbers_of", sa.String(), nullable=False),
        sa.Column("series", sa.String(), nullable=False),
        sa.Column("first_sequence", sa.Integer(), nullable=False),
        sa.Column("last_sequence", sa.Integer(), nullable=False),
        sa.Column("first_skipped", sa.String(), nullable=False),
        sa.Column("last_skipped", sa.String(), nullable=False),
        sa.Column("reason", sa.String(), nullable=False),
        sa.Column("created_by", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_number_skips"),
    )
    guard("number_skips")
    op.add_column("webhooks", sa.Column("sealed_former_secrets", sa.LargeBinary(), nullable=True))
    op.add_column("webhooks", sa.Column("overlap_until", sa.DateTime(timezone=True), nullable=True))
    op.add_column(
        "webhook_deliveries", sa.Column("paused_until", sa.DateTime(timezone=True), nullable=True)
    )
    op.create_index("ix_webhook_deliveries_paused_until", "webhook_deliveries", ["paused_until"])
