"""Columns for facts that certificates used to assume. Each is null in the rows already there."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

TEXT = {
    "calibration_sessions": ("no_as_found_reason",),
    "instruments": ("limits_source", "volume_per_pct"),
    "laboratory": ("public_url",),
    "limit_tables": ("manufacturer", "model"),
    "standard_certificates": ("weights_class",),
    "standards": ("beyond_points",),
    "water_batches": ("conductivity_meter", "conductivity_reference"),
}
JSON = {"instruments": ("further_limits",), "standard_certificates": ("as_typed",)}


def upgrade() -> None:
    for columns, kind in ((TEXT, sa.String()), (JSON, sa.JSON(none_as_null=True))):
        for table, names in columns.items():
            for name in names:
                op.add_column(table, sa.Column(name, kind, nullable=True))
    with op.batch_alter_table("water_batches") as batch:
        batch.add_column(sa.Column("density_standard_id", sa.Uuid(), nullable=True))
        batch.create_foreign_key(
            "fk_water_batches_density_standard_id", "standards", ["density_standard_id"], ["id"]
        )
