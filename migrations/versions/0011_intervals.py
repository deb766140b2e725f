"""The coarser scale intervals of a balance that has several."""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    op.add_column("instruments", sa.Column("intervals", sa.JSON(none_as_null=True), nullable=True))
