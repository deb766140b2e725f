"""The mail server, its outbox, and who wants which mail."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

INDEXES = (
    ("created_at", "id"),
    ("status", "created_at", "id"),
    ("customer_id", "created_at", "id"),
    ("user_id", "kind", "created_at"),
    ("work_order_id",),
    ("due_at",),
)


def upgrade() -> None:
    op.add_column("users", sa.Column("email", sa.String(), nullable=True))
    for table, name in (("users", "mail_notices"), ("customers", "due_digest")):
        op.add_column(
            table, sa.Column(name, sa.Boolean(), nullable=False, server_default=sa.true())
        )
    op.create_table(
        "mail_server",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("host", sa.String(), nullable=False),
        sa.Column("port", sa.Integer(), nullable=False),
        sa.Column("security", sa.String(), nullable=False),
        sa.Column("username", sa.String(), nullable=True),
        sa.Column("sealed_password", sa.LargeBinary(), nullable=True),
        sa.Column("trusted_certificate", sa.String(), nullable=True),
        sa.Column("sender", sa.String(), nullable=False),
        sa.Column("mail_kinds", sa.JSON(none_as_null=True), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_mail_server"),
    )
    op.create_table(
        "mail_messages",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("status", sa.String(), nullable=False),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("failures", sa.Integer(), nullable=False),
        sa.Column("attempts", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("user_id", sa.Uuid(), nullable=True),
        sa.Column("customer_id", sa.Uuid(), nullable=True),
        sa.Column("work_order_id", sa.Uuid(), nullable=True),
        sa.Column("about", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("subject", sa.String(), nullable=True),
        sa.Column("text", sa.String(), nullable=True),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name="fk_mail_messages_user_id"),
        sa.PrimaryKeyConstraint("id", name="pk_mail_messages"),
    )
    for columns in INDEXES:
        op.create_index(f"ix_mail_messages_{'_'.join(columns)}", "mail_messages", columns)
    op.create_table(
        "mail_links",
        sa.Column("sha256", sa.String(), nullable=False),
        sa.Column("mail_id", sa.Uuid(), nullable=False),
        sa.Column("certificate_ids", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["mail_id"], ["mail_messages.id"], name="fk_mail_links_mail_id"),
        sa.PrimaryKeyConstraint("sha256", name="pk_mail_links"),
    )
    op.create_index("ix_mail_links_mail_id", "mail_links", ["mail_id"])
    op.create_table(
        "mail_digest_rounds",
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("period", sa.Date(), nullable=False),
        sa.PrimaryKeyConstraint("kind", name="pk_mail_digest_rounds"),
    )
