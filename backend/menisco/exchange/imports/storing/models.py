import uuid

from sqlmodel import Field, SQLModel


class ImportSlice(SQLModel, table=True):
    """Accepted rows that are not records yet. They are stored in the order of `place`."""

    __tablename__ = "import_slices"

    place: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    kind: str
    actor_id: uuid.UUID | None = None
    actor_name: str
    rows: str
    """JSON: each record's columns. It is text so that it can be made before the lock is taken."""
