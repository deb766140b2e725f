"""The first tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "audit_rows",
        sa.Column("sequence", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("actor_id", sa.Uuid(), nullable=True),
        sa.Column("actor_name", sa.String(), nullable=False),
        sa.Column("action", sa.String(), nullable=False),
        sa.Column("record_type", sa.String(), nullable=False),
        sa.Column("record_id", sa.Uuid(), nullable=False),
        sa.Column("record_label", sa.String(), nullable=True),
        sa.Column("before", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("after", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("reason", sa.String(), nullable=True),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.Column("previous_hash", sa.String(), nullable=False),
        sa.Column("hash", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("sequence", name=op.f("pk_audit_rows")),
    )
    op.create_index(
        op.f("ix_audit_rows_actor_id_sequence"),
        "audit_rows",
        ["actor_id", "sequence"],
        unique=False,
    )
    op.create_index(op.f("ix_audit_rows_at"), "audit_rows", ["at"], unique=False)
    op.create_index(op.f("ix_audit_rows_record_id"), "audit_rows", ["record_id"], unique=False)
    op.create_index(
        op.f("ix_audit_rows_record_type_sequence"),
        "audit_rows",
        ["record_type", "sequence"],
        unique=False,
    )
    op.create_table(
        "budgets",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("method", sa.String(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_budgets")),
    )
    op.create_table(
        "changes",
        sa.Column("customer_id", sa.Uuid(), nullable=False),
        sa.Column("record_id", sa.Uuid(), nullable=False),
        sa.Column("type", sa.String(), nullable=False),
        sa.Column("sequence", sa.Integer(), nullable=False),
        sa.Column("at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("customer_id", "record_id", name=op.f("pk_changes")),
        sa.UniqueConstraint(
            "customer_id", "sequence", name=op.f("uq_changes_customer_id_sequence")
        ),
    )
    op.create_table(
        "customers",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("tax_id_kind", sa.String(), nullable=True),
        sa.Column("tax_id", sa.String(), nullable=True),
        sa.Column("address", sa.String(), nullable=True),
        sa.Column("country", sa.String(), nullable=False),
        sa.Column("contact", sa.String(), nullable=True),
        sa.Column("email", sa.String(), nullable=True),
        sa.Column("phone", sa.String(), nullable=True),
        sa.Column("language", sa.String(), nullable=True),
        sa.Column("agreed_interval_months", sa.Integer(), nullable=True),
        sa.Column("notes", sa.String(), nullable=True),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_customers")),
        sa.UniqueConstraint("country", "tax_id", name=op.f("uq_customers_country_tax_id")),
    )
    op.create_index(
        op.f("ix_customers_search_text_id"), "customers", ["search_text", "id"], unique=False
    )
    op.create_table(
        "laboratory",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("address", sa.String(), nullable=False),
        sa.Column("country", sa.String(), nullable=False),
        sa.Column("tax_id", sa.String(), nullable=True),
        sa.Column("email", sa.String(), nullable=True),
        sa.Column("phone", sa.String(), nullable=True),
        sa.Column("accreditation_body", sa.String(), nullable=True),
        sa.Column("accreditation_number", sa.String(), nullable=True),
        sa.Column("logo", sa.String(), nullable=True),
        sa.Column("accreditation_symbol", sa.String(), nullable=True),
        sa.Column("time_zone", sa.String(), nullable=False),
        sa.Column("language", sa.String(), nullable=False),
        sa.Column("number_format", sa.String(), nullable=False),
        sa.Column("first_number", sa.Integer(), nullable=False),
        sa.Column("allow_self_approval", sa.Boolean(), nullable=False),
        sa.Column("example", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_laboratory")),
    )
    op.create_table(
        "limit_tables",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("source", sa.String(), nullable=False),
        sa.Column("kinds", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("accuracy_class", sa.String(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("relative", sa.Boolean(), nullable=False),
        sa.Column("rows", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("confirmed_by", sa.String(), nullable=False),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_limit_tables")),
    )
    op.create_table(
        "number_series",
        sa.Column("series", sa.String(), nullable=False),
        sa.Column("first", sa.Integer(), nullable=False),
        sa.Column("last", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("series", name=op.f("pk_number_series")),
    )
    op.create_table(
        "procedures",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("code", sa.String(), nullable=False),
        sa.Column("method", sa.String(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_procedures")),
        sa.UniqueConstraint("code", name=op.f("uq_procedures_code")),
    )
    op.create_table(
        "rate_windows",
        sa.Column("key", sa.String(), nullable=False),
        sa.Column("ends_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("hits", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_rate_windows")),
    )
    op.create_index(op.f("ix_rate_windows_ends_at"), "rate_windows", ["ends_at"], unique=False)
    op.create_table(
        "scope_entries",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("service", sa.String(), nullable=False),
        sa.Column("use", sa.String(), nullable=True),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("method", sa.String(), nullable=True),
        sa.Column("unit", sa.String(), nullable=False),
        sa.Column("range_min", sa.String(), nullable=False),
        sa.Column("range_max", sa.String(), nullable=False),
        sa.Column("valid_from", sa.Date(), nullable=False),
        sa.Column("valid_until", sa.Date(), nullable=True),
        sa.Column("form", sa.String(), nullable=False),
        sa.Column("a", sa.String(), nullable=True),
        sa.Column("b", sa.String(), nullable=True),
        sa.Column("budget_id", sa.Uuid(), nullable=True),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_scope_entries")),
    )
    op.create_index(
        op.f("ix_scope_entries_budget_id"), "scope_entries", ["budget_id"], unique=False
    )
    op.create_table(
        "setup_codes",
        sa.Column("sha256", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("sha256", name=op.f("pk_setup_codes")),
    )
    op.create_table(
        "standards",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("identification", sa.String(), nullable=False),
        sa.Column("manufacturer", sa.String(), nullable=True),
        sa.Column("model", sa.String(), nullable=True),
        sa.Column("serial_number", sa.String(), nullable=True),
        sa.Column("resolution", sa.String(), nullable=True),
        sa.Column("drift", sa.String(), nullable=True),
        sa.Column("range_min", sa.String(), nullable=True),
        sa.Column("range_max", sa.String(), nullable=True),
        sa.Column("multichannel", sa.Boolean(), nullable=False),
        sa.Column("expansion", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("interval_months", sa.Integer(), nullable=True),
        sa.Column("in_service", sa.Boolean(), nullable=False),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_standards")),
        sa.UniqueConstraint("identification", name=op.f("uq_standards_identification")),
    )
    op.create_table(
        "stored_files",
        sa.Column("sha256", sa.String(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("sha256", name=op.f("pk_stored_files")),
    )
    op.create_table(
        "stored_responses",
        sa.Column("key", sa.String(), nullable=False),
        sa.Column("request_sha256", sa.String(), nullable=False),
        sa.Column("status", sa.Integer(), nullable=False),
        sa.Column("media_type", sa.String(), nullable=True),
        sa.Column("sealed_body", sa.LargeBinary(), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.PrimaryKeyConstraint("key", name=op.f("pk_stored_responses")),
    )
    op.create_index(
        op.f("ix_stored_responses_expires_at"), "stored_responses", ["expires_at"], unique=False
    )
    op.create_table(
        "water_batches",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("code", sa.String(), nullable=False),
        sa.Column("description", sa.String(), nullable=True),
        sa.Column("prepared_on", sa.Date(), nullable=False),
        sa.Column("use_until", sa.Date(), nullable=False),
        sa.Column("conductivity_us_per_cm", sa.String(), nullable=True),
        sa.Column("density", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("density_at_c", sa.String(), nullable=True),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_water_batches")),
        sa.UniqueConstraint("code", name=op.f("uq_water_batches_code")),
    )
    op.create_table(
        "budget_revisions",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("budget_id", sa.Uuid(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("description", sa.String(), nullable=True),
        sa.Column("template", sa.String(), nullable=True),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("reason", sa.String(), nullable=True),
        sa.Column("links", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("worksheet", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("result", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["budget_id"], ["budgets.id"], name=op.f("fk_budget_revisions_budget_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_budget_revisions")),
        sa.UniqueConstraint(
            "budget_id", "revision", name=op.f("uq_budget_revisions_budget_id_revision")
        ),
    )
    op.create_table(
        "calibration_requests",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("customer_id", sa.Uuid(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("instrument_ids", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("requested_by", sa.String(), nullable=False),
        sa.Column("wanted_by", sa.Date(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("status", sa.String(), nullable=False),
        sa.Column("reply", sa.String(), nullable=True),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.CheckConstraint(
            "status IN ('open', 'accepted', 'declined', 'cancelled')",
            name=op.f("ck_calibration_requests_status"),
        ),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customers.id"], name=op.f("fk_calibration_requests_customer_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_calibration_requests")),
    )
    op.create_index(
        op.f("ix_calibration_requests_customer_id_created_at_id"),
        "calibration_requests",
        ["customer_id", "created_at", "id"],
        unique=False,
    )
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
        "instruments",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("customer_id", sa.Uuid(), nullable=False),
        sa.Column("kind", sa.String(), nullable=False),
        sa.Column("identification", sa.String(), nullable=False),
        sa.Column("description", sa.String(), nullable=True),
        sa.Column("manufacturer", sa.String(), nullable=True),
        sa.Column("model", sa.String(), nullable=True),
        sa.Column("serial_number", sa.String(), nullable=True),
        sa.Column("material", sa.String(), nullable=True),
        sa.Column("expansion_per_c", sa.String(), nullable=True),
        sa.Column("expansion_half_width_per_c", sa.String(), nullable=True),
        sa.Column("use", sa.String(), nullable=True),
        sa.Column("accuracy_class", sa.String(), nullable=True),
        sa.Column("unit", sa.String(), nullable=True),
        sa.Column("range_min", sa.String(), nullable=True),
        sa.Column("range_max", sa.String(), nullable=True),
        sa.Column("division", sa.String(), nullable=True),
        sa.Column("channels", sa.Integer(), nullable=False),
        sa.Column("neck_diameter_mm", sa.String(), nullable=True),
        sa.Column("line_thickness_mm", sa.String(), nullable=True),
        sa.Column("meniscus_half_width", sa.String(), nullable=True),
        sa.Column("error_limit", sa.String(), nullable=True),
        sa.Column("random_error_limit", sa.String(), nullable=True),
        sa.Column("interval_months", sa.Integer(), nullable=True),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.CheckConstraint("channels >= 1", name=op.f("ck_instruments_channels")),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customers.id"], name=op.f("fk_instruments_customer_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_instruments")),
        sa.UniqueConstraint(
            "customer_id", "identification", name=op.f("uq_instruments_customer_id_identification")
        ),
    )
    op.create_index(
        op.f("ix_instruments_customer_id_search_text_id"),
        "instruments",
        ["customer_id", "search_text", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_instruments_kind_search_text_id"),
        "instruments",
        ["kind", "search_text", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_instruments_search_text_id"), "instruments", ["search_text", "id"], unique=False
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
        "procedure_revisions",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("procedure_id", sa.Uuid(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("title", sa.String(), nullable=False),
        sa.Column("identification", sa.String(), nullable=False),
        sa.Column("author", sa.String(), nullable=False),
        sa.Column("reason", sa.String(), nullable=True),
        sa.Column("settings", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["procedure_id"], ["procedures.id"], name=op.f("fk_procedure_revisions_procedure_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_procedure_revisions")),
        sa.UniqueConstraint(
            "procedure_id", "revision", name=op.f("uq_procedure_revisions_procedure_id_revision")
        ),
    )
    op.create_table(
        "users",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("username", sa.String(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("job_title", sa.String(), nullable=True),
        sa.Column("language", sa.String(), nullable=True),
        sa.Column("roles", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("customer_id", sa.Uuid(), nullable=True),
        sa.Column("password_hash", sa.String(), nullable=True),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customers.id"], name=op.f("fk_users_customer_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_users")),
        sa.UniqueConstraint("username", name=op.f("uq_users_username")),
    )
    op.create_table(
        "webhooks",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("archived", sa.Boolean(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("url", sa.String(), nullable=False),
        sa.Column("events", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("customer_id", sa.Uuid(), nullable=True),
        sa.Column("sealed_secret", sa.LargeBinary(), nullable=False),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customers.id"], name=op.f("fk_webhooks_customer_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_webhooks")),
    )
    op.create_table(
        "calibration_sessions",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("status", sa.String(), nullable=False),
        sa.Column("method", sa.String(), nullable=False),
        sa.Column("customer_id", sa.Uuid(), nullable=False),
        sa.Column("instrument_id", sa.Uuid(), nullable=False),
        sa.Column("procedure_revision_id", sa.Uuid(), nullable=False),
        sa.Column("technician_id", sa.Uuid(), nullable=False),
        sa.Column("worked_by", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("received_on", sa.Date(), nullable=True),
        sa.Column("calibrated_on", sa.Date(), nullable=True),
        sa.Column("place", sa.String(), nullable=True),
        sa.Column("item_condition", sa.String(), nullable=True),
        sa.Column("remarks", sa.String(), nullable=True),
        sa.Column("language", sa.String(), nullable=True),
        sa.Column("water_batch_id", sa.Uuid(), nullable=True),
        sa.Column("reference_temperature_c", sa.String(), nullable=False),
        sa.Column("liquid_expansion_per_c", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("technique", sa.String(), nullable=True),
        sa.Column("conformity", sa.Boolean(), nullable=False),
        sa.Column("budget_annex", sa.Boolean(), nullable=False),
        sa.Column("calibration_line", sa.Boolean(), nullable=False),
        sa.Column("amends_id", sa.Uuid(), nullable=True),
        sa.Column("amendment_reason", sa.String(), nullable=True),
        sa.Column("amendment_changes", sa.String(), nullable=True),
        sa.Column("submitted_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("warnings", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("status_reason", sa.String(), nullable=True),
        sa.Column("signatory_id", sa.Uuid(), nullable=True),
        sa.Column("self_approved", sa.Boolean(), nullable=False),
        sa.Column("acceptances", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("standards", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("readings", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("basis", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("worksheet", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("result", sa.JSON(none_as_null=True), nullable=True),
        sa.CheckConstraint(
            "status IN ('draft', 'submitted', 'issued', 'cancelled')",
            name=op.f("ck_calibration_sessions_status"),
        ),
        sa.CheckConstraint(
            "status NOT IN ('submitted', 'issued') OR result IS NOT NULL",
            name=op.f("ck_calibration_sessions_frozen"),
        ),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customers.id"], name=op.f("fk_calibration_sessions_customer_id")
        ),
        sa.ForeignKeyConstraint(
            ["instrument_id"],
            ["instruments.id"],
            name=op.f("fk_calibration_sessions_instrument_id"),
        ),
        sa.ForeignKeyConstraint(
            ["procedure_revision_id"],
            ["procedure_revisions.id"],
            name=op.f("fk_calibration_sessions_procedure_revision_id"),
        ),
        sa.ForeignKeyConstraint(
            ["signatory_id"], ["users.id"], name=op.f("fk_calibration_sessions_signatory_id")
        ),
        sa.ForeignKeyConstraint(
            ["technician_id"], ["users.id"], name=op.f("fk_calibration_sessions_technician_id")
        ),
        sa.ForeignKeyConstraint(
            ["water_batch_id"],
            ["water_batches.id"],
            name=op.f("fk_calibration_sessions_water_batch_id"),
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_calibration_sessions")),
    )
    op.create_index(
        op.f("ix_calibration_sessions_amends_id"),
        "calibration_sessions",
        ["amends_id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_calibration_sessions_created_at_id"),
        "calibration_sessions",
        ["created_at", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_calibration_sessions_customer_id_created_at_id"),
        "calibration_sessions",
        ["customer_id", "created_at", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_calibration_sessions_instrument_id_created_at_id"),
        "calibration_sessions",
        ["instrument_id", "created_at", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_calibration_sessions_method_created_at_id"),
        "calibration_sessions",
        ["method", "created_at", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_calibration_sessions_status_created_at_id"),
        "calibration_sessions",
        ["status", "created_at", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_calibration_sessions_technician_id_created_at_id"),
        "calibration_sessions",
        ["technician_id", "created_at", "id"],
        unique=False,
    )
    op.create_table(
        "signing_keys",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("user_id", sa.Uuid(), nullable=True),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("issuer", sa.String(), nullable=False),
        sa.Column("fingerprint", sa.String(), nullable=False),
        sa.Column("self_signed", sa.Boolean(), nullable=False),
        sa.Column("valid_from", sa.DateTime(timezone=True), nullable=False),
        sa.Column("valid_until", sa.DateTime(timezone=True), nullable=False),
        sa.Column("retired_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("sealed_key", sa.LargeBinary(), nullable=True),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_signing_keys_user_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_signing_keys")),
    )
    op.create_table(
        "tokens",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("user_id", sa.Uuid(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("browser", sa.Boolean(), nullable=False),
        sa.Column("sha256", sa.String(), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("revoked_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_tokens_user_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tokens")),
        sa.UniqueConstraint("sha256", name=op.f("uq_tokens_sha256")),
    )
    op.create_index(op.f("ix_tokens_user_id"), "tokens", ["user_id"], unique=False)
    op.create_table(
        "webhook_deliveries",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("webhook_id", sa.Uuid(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("event", sa.String(), nullable=False),
        sa.Column("number", sa.String(), nullable=False),
        sa.Column("body", sa.String(), nullable=False),
        sa.Column("status", sa.String(), nullable=False),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("failures", sa.Integer(), nullable=False),
        sa.Column("attempts", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["webhook_id"], ["webhooks.id"], name=op.f("fk_webhook_deliveries_webhook_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_webhook_deliveries")),
    )
    op.create_index(
        op.f("ix_webhook_deliveries_due_at"), "webhook_deliveries", ["due_at"], unique=False
    )
    op.create_index(
        op.f("ix_webhook_deliveries_webhook_id_created_at_id"),
        "webhook_deliveries",
        ["webhook_id", "created_at", "id"],
        unique=False,
    )
    op.create_table(
        "certificates",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("number", sa.String(), nullable=False),
        sa.Column("series", sa.String(), nullable=False),
        sa.Column("sequence", sa.Integer(), nullable=False),
        sa.Column("session_id", sa.Uuid(), nullable=False),
        sa.Column("customer_id", sa.Uuid(), nullable=False),
        sa.Column("instrument_id", sa.Uuid(), nullable=False),
        sa.Column("method", sa.String(), nullable=False),
        sa.Column("calibrated_on", sa.Date(), nullable=False),
        sa.Column("issued_on", sa.Date(), nullable=False),
        sa.Column("accredited", sa.Boolean(), nullable=False),
        sa.Column("verification_code", sa.String(), nullable=False),
        sa.Column("signing_key_id", sa.Uuid(), nullable=True),
        sa.Column("replaces_id", sa.Uuid(), nullable=True),
        sa.Column("status", sa.String(), nullable=False),
        sa.Column("status_reason", sa.String(), nullable=True),
        sa.Column("status_changed_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("sha256", sa.String(), nullable=True),
        sa.Column("xml_sha256", sa.String(), nullable=True),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.Column("content", sa.JSON(none_as_null=True), nullable=False),
        sa.CheckConstraint(
            "status IN ('valid', 'replaced', 'withdrawn')", name=op.f("ck_certificates_status")
        ),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customers.id"], name=op.f("fk_certificates_customer_id")
        ),
        sa.ForeignKeyConstraint(
            ["instrument_id"], ["instruments.id"], name=op.f("fk_certificates_instrument_id")
        ),
        sa.ForeignKeyConstraint(
            ["replaces_id"], ["certificates.id"], name=op.f("fk_certificates_replaces_id")
        ),
        sa.ForeignKeyConstraint(
            ["session_id"], ["calibration_sessions.id"], name=op.f("fk_certificates_session_id")
        ),
        sa.ForeignKeyConstraint(
            ["sha256"], ["stored_files.sha256"], name=op.f("fk_certificates_sha256")
        ),
        sa.ForeignKeyConstraint(
            ["xml_sha256"], ["stored_files.sha256"], name=op.f("fk_certificates_xml_sha256")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_certificates")),
        sa.UniqueConstraint("number", name=op.f("uq_certificates_number")),
        sa.UniqueConstraint("replaces_id", name=op.f("uq_certificates_replaces_id")),
        sa.UniqueConstraint("series", "sequence", name=op.f("uq_certificates_series_sequence")),
        sa.UniqueConstraint("session_id", name=op.f("uq_certificates_session_id")),
        sa.UniqueConstraint("verification_code", name=op.f("uq_certificates_verification_code")),
    )
    op.create_index(
        op.f("ix_certificates_created_at_id"), "certificates", ["created_at", "id"], unique=False
    )
    op.create_index(
        op.f("ix_certificates_customer_id_created_at_id"),
        "certificates",
        ["customer_id", "created_at", "id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_certificates_instrument_id_calibrated_on"),
        "certificates",
        ["instrument_id", "calibrated_on"],
        unique=False,
    )
    op.create_index(
        op.f("ix_certificates_method_created_at_id"),
        "certificates",
        ["method", "created_at", "id"],
        unique=False,
    )
    op.create_index(op.f("ix_certificates_sha256"), "certificates", ["sha256"], unique=False)
    op.create_index(
        op.f("ix_certificates_status_created_at_id"),
        "certificates",
        ["status", "created_at", "id"],
        unique=False,
    )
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
        "share_links",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("certificate_id", sa.Uuid(), nullable=False),
        sa.Column("number", sa.String(), nullable=False),
        sa.Column("sha256", sa.String(), nullable=False),
        sa.Column("created_by", sa.String(), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("revoked_at", sa.DateTime(timezone=True), nullable=True),
        sa.ForeignKeyConstraint(
            ["certificate_id"], ["certificates.id"], name=op.f("fk_share_links_certificate_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_share_links")),
        sa.UniqueConstraint("sha256", name=op.f("uq_share_links_sha256")),
    )
    op.create_index(
        op.f("ix_share_links_certificate_id"), "share_links", ["certificate_id"], unique=False
    )
    op.create_table(
        "standard_certificates",
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("standard_id", sa.Uuid(), nullable=False),
        sa.Column("issuer", sa.String(), nullable=False),
        sa.Column("number", sa.String(), nullable=False),
        sa.Column("calibrated_on", sa.Date(), nullable=False),
        sa.Column("valid_until", sa.Date(), nullable=False),
        sa.Column("points_are", sa.String(), nullable=True),
        sa.Column("points", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("mass_g", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("volume_ml", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("correlation", sa.String(), nullable=True),
        sa.Column("reference_temperature_c", sa.String(), nullable=True),
        sa.Column("pdf", sa.String(), nullable=True),
        sa.Column("source_certificate_id", sa.Uuid(), nullable=True),
        sa.Column("replaces_id", sa.Uuid(), nullable=True),
        sa.Column("void_reason", sa.String(), nullable=True),
        sa.CheckConstraint(
            "valid_until >= calibrated_on", name=op.f("ck_standard_certificates_validity")
        ),
        sa.ForeignKeyConstraint(
            ["replaces_id"],
            ["standard_certificates.id"],
            name=op.f("fk_standard_certificates_replaces_id"),
        ),
        sa.ForeignKeyConstraint(
            ["source_certificate_id"],
            ["certificates.id"],
            name=op.f("fk_standard_certificates_source_certificate_id"),
        ),
        sa.ForeignKeyConstraint(
            ["standard_id"], ["standards.id"], name=op.f("fk_standard_certificates_standard_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_standard_certificates")),
    )
    op.create_index(
        op.f("ix_standard_certificates_source_certificate_id"),
        "standard_certificates",
        ["source_certificate_id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_standard_certificates_standard_id"),
        "standard_certificates",
        ["standard_id"],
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
    op.create_table(
        "standard_uses",
        sa.Column("session_id", sa.Uuid(), nullable=False),
        sa.Column("role", sa.String(), nullable=False),
        sa.Column("standard_id", sa.Uuid(), nullable=False),
        sa.Column("standard_certificate_id", sa.Uuid(), nullable=False),
        sa.ForeignKeyConstraint(
            ["session_id"], ["calibration_sessions.id"], name=op.f("fk_standard_uses_session_id")
        ),
        sa.ForeignKeyConstraint(
            ["standard_certificate_id"],
            ["standard_certificates.id"],
            name=op.f("fk_standard_uses_standard_certificate_id"),
        ),
        sa.ForeignKeyConstraint(
            ["standard_id"], ["standards.id"], name=op.f("fk_standard_uses_standard_id")
        ),
        sa.PrimaryKeyConstraint("session_id", "role", name=op.f("pk_standard_uses")),
    )
    op.create_index(
        op.f("ix_standard_uses_standard_certificate_id"),
        "standard_uses",
        ["standard_certificate_id"],
        unique=False,
    )
    op.create_index(
        op.f("ix_standard_uses_standard_id"), "standard_uses", ["standard_id"], unique=False
    )
