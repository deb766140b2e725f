"""Second factors, OpenID Connect, the rules of access, and locks on signing keys."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

TIME = sa.DateTime(timezone=True)
ADDED: dict[str, dict[str, Any]] = {
    "users": {
        "access_ended_at": TIME,
        "sealed_totp_secret": sa.LargeBinary(),
        "recovery_hashes": sa.JSON(none_as_null=True),
        "provider_issuer": sa.String(),
        "provider_subject": sa.String(),
    },
    "tokens": {"parent_id": sa.Uuid(), "client_address": sa.String(), "device": sa.String()},
    "signing_keys": {
        "sealed_password_hash": sa.LargeBinary(),
        "locked_at": TIME,
        "lock_reason": sa.String(),
        "open_for_id": sa.Uuid(),
    },
}


def upgrade() -> None:
    for table, columns in ADDED.items():
        for name, kind in columns.items():
            op.add_column(table, sa.Column(name, kind, nullable=True))
    for table, name in (("users", "password_given"), ("tokens", "through_provider")):
        op.add_column(
            table, sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.false())
        )
    op.create_index("ix_tokens_parent_id", "tokens", ["parent_id"])
    _create_record(
        "access_rules",
        sa.Column("second_factor_roles", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("password_at_approval", sa.Boolean(), nullable=False),
        sa.Column("reset_by_mail", sa.Boolean(), nullable=False),
        sa.Column("refuse_common_passwords", sa.Boolean(), nullable=False),
    )
    _create_record(
        "identity_provider",
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("provider_issuer", sa.String(), nullable=False),
        sa.Column("client_id", sa.String(), nullable=False),
        sa.Column("sealed_client_secret", sa.LargeBinary(), nullable=True),
        sa.Column("link_by_email", sa.Boolean(), nullable=False),
    )
    op.create_table(
        "side_notes",
        sa.Column("key", sa.String(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("value", sa.String(), nullable=False),
        sa.Column("hits", sa.Integer(), nullable=False),
        sa.Column("expires_at", TIME, nullable=False),
        sa.PrimaryKeyConstraint("key", name="pk_side_notes"),
    )
    op.create_index("ix_side_notes_kind", "side_notes", ["kind"])


def _create_record(table: str, *columns: sa.Column[Any]) -> None:
    op.create_table(
        table,
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", TIME, nullable=False),
        sa.Column("updated_at", TIME, nullable=False),
        *columns,
        sa.PrimaryKeyConstraint("id", name=f"pk_{table}"),
    )
