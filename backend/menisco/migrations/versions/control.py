"""Checks, times out of service, due dates, and corrected certificates in amendments."""

import sqlalchemy as sa
from alembic import op

revision = "control"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "check_plans",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("standard_id", sa.Uuid(), nullable=True),
        sa.Column("interval_days", sa.Integer(), nullable=False),
        sa.Column("starts_on", sa.Date(), nullable=False),
        sa.Column("reference", sa.String(), nullable=True),
        sa.Column("reference_standard_id", sa.Uuid(), nullable=True),
        sa.Column("apply_correction", sa.Boolean(), nullable=False),
        sa.Column("limit", sa.String(), nullable=True),
        sa.Column("repeatability_limit", sa.String(), nullable=True),
        sa.Column("tanaka_a5", sa.String(), nullable=True),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.CheckConstraint(
            "(kind = 'water-density') = (standard_id IS NULL)", name=op.f("ck_check_plans_subject")
        ),
        sa.CheckConstraint("interval_days >= 1", name=op.f("ck_check_plans_interval")),
        sa.ForeignKeyConstraint(
            ["reference_standard_id"],
            ["standards.id"],
            name=op.f("fk_check_plans_reference_standard_id"),
        ),
        sa.ForeignKeyConstraint(
            ["standard_id"], ["standards.id"], name=op.f("fk_check_plans_standard_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_check_plans")),
    )
    op.create_index(
        op.f("ix_check_plans_standard_id"), "check_plans", ["standard_id"], unique=False
    )
    op.create_table(
        "outages",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("standard_id", sa.Uuid(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("out_on", sa.Date(), nullable=False),
        sa.Column("out_reason", sa.String(), nullable=False),
        sa.Column("back_on", sa.Date(), nullable=True),
        sa.Column("back_reason", sa.String(), nullable=True),
        sa.Column("void_reason", sa.String(), nullable=True),
        sa.CheckConstraint("back_on >= out_on", name=op.f("ck_outages_span")),
        sa.ForeignKeyConstraint(
            ["standard_id"], ["standards.id"], name=op.f("fk_outages_standard_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_outages")),
    )
    op.create_index(op.f("ix_outages_standard_id"), "outages", ["standard_id"], unique=False)
    op.create_table(
        "instrument_due_dates",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("customer_id", sa.Uuid(), nullable=False),
        sa.Column("certificate_id", sa.Uuid(), nullable=False),
        sa.Column("calibrated_on", sa.Date(), nullable=False),
        sa.Column("due_on", sa.Date(), nullable=False),
        sa.Column("basis", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["certificate_id"],
            ["certificates.id"],
            name=op.f("fk_instrument_due_dates_certificate_id"),
        ),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customers.id"], name=op.f("fk_instrument_due_dates_customer_id")
        ),
        sa.ForeignKeyConstraint(
            ["id"], ["instruments.id"], name=op.f("fk_instrument_due_dates_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_instrument_due_dates")),
    )
    op.create_index(
        op.f("ix_instrument_due_dates_customer_id_due_on_id"),
        "instrument_due_dates",
        ["customer_id", "due_on", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_instrument_due_dates_due_on_id"),
        "instrument_due_dates",
        ["due_on", "id"],
        unique=False,
    )
    op.create_table(
        "checks",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("plan_id", sa.Uuid(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("checked_on", sa.Date(), nullable=False),
        sa.Column("checked_by", sa.String(), nullable=False),
        sa.Column("readings", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("reference_reading", sa.String(), nullable=True),
        sa.Column("reference_certificate_id", sa.Uuid(), nullable=True),
        sa.Column("temperature_c", sa.String(), nullable=True),
        sa.Column("water_batch_id", sa.Uuid(), nullable=True),
        sa.Column("remarks", sa.String(), nullable=True),
        sa.Column("reference", sa.String(), nullable=True),
        sa.Column("correction", sa.String(), nullable=True),
        sa.Column("mean", sa.String(), nullable=False),
        sa.Column("deviation", sa.String(), nullable=True),
        sa.Column("s", sa.String(), nullable=True),
        sa.Column("tanaka", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("limit", sa.String(), nullable=True),
        sa.Column("repeatability_limit", sa.String(), nullable=True),
        sa.Column("failures", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("void_reason", sa.String(), nullable=True),
        sa.ForeignKeyConstraint(["plan_id"], ["check_plans.id"], name=op.f("fk_checks_plan_id")),
        sa.ForeignKeyConstraint(
            ["reference_certificate_id"],
            ["standard_certificates.id"],
            name=op.f("fk_checks_reference_certificate_id"),
        ),
        sa.ForeignKeyConstraint(
            ["water_batch_id"], ["water_batches.id"], name=op.f("fk_checks_water_batch_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_checks")),
    )
    op.create_index(
        op.f("ix_checks_plan_id_checked_on_created_at"),
        "checks",
        ["plan_id", "checked_on", "created_at"],
        unique=False,
    )
    op.create_table(
        "corrected_uses",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("session_id", sa.Uuid(), nullable=False),
        sa.Column("standard_id", sa.Uuid(), nullable=False),
        sa.Column("standard_certificate_id", sa.Uuid(), nullable=False),
        sa.Column("number", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["session_id"], ["calibration_sessions.id"], name=op.f("fk_corrected_uses_session_id")
        ),
        sa.ForeignKeyConstraint(
            ["standard_certificate_id"],
            ["standard_certificates.id"],
            name=op.f("fk_corrected_uses_standard_certificate_id"),
        ),
        sa.ForeignKeyConstraint(
            ["standard_id"], ["standards.id"], name=op.f("fk_corrected_uses_standard_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_corrected_uses")),
        sa.UniqueConstraint(
            "session_id", "standard_id", name=op.f("uq_corrected_uses_session_id_standard_id")
        ),
    )
