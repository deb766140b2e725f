"""The examples on which a laboratory's own methods were tried."""

import sqlalchemy as sa
from alembic import op

from menisco.migrations.guards import guard

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    op.create_table(
        "procedure_trials",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("procedure_id", sa.Uuid(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("fingerprint", sa.String(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("given", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("worksheet", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("result", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["procedure_id"], ["procedures.id"], name="fk_procedure_trials_procedure_id"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_procedure_trials"),
    )
    op.create_index("ix_procedure_trials_procedure_id", "procedure_trials", ["procedure_id"])
    guard("procedure_trials")
