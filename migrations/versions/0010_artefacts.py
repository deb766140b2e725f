"""The certificate of an artefact whose kind declares its values, such as a set of weights."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.add_column("standard_certificates", sa.Column("artefact", sa.JSON(), nullable=True))
