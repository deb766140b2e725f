"""Standards with several quantities. Those already there have one, and stay as they are."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    with op.batch_alter_table("standards") as batch:
        batch.add_column(sa.Column("part_of_id", sa.Uuid(), nullable=True))
        batch.create_foreign_key("fk_standards_part_of_id", "standards", ["part_of_id"], ["id"])
        batch.drop_constraint("uq_standards_identification", type_="unique")
        batch.create_unique_constraint(
            "uq_standards_identification_kind", ["identification", "kind"]
        )
