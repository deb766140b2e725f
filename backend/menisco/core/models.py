"""Tables that belong to no feature. They are not audited."""

from datetime import datetime

from sqlmodel import Field, SQLModel


class StoredFile(SQLModel, table=True):
    """Named by its content, so never changed."""

    __tablename__ = "stored_files"

    sha256: str = Field(primary_key=True)
    content: bytes


class RateWindow(SQLModel, table=True):
    __tablename__ = "rate_windows"

    key: str = Field(primary_key=True)
    ends_at: datetime = Field(index=True)
    hits: int


class SideNote(SQLModel, table=True):
    """See `core.notes`. `value` is JSON."""

    __tablename__ = "side_notes"

    key: str = Field(primary_key=True)
    kind: str = Field(index=True)
    value: str
    hits: int
    expires_at: datetime


class StoredResponse(SQLModel, table=True):
    """The answer to a POST with an `Idempotency-Key`. Sealed, as it may hold a new token."""

    __tablename__ = "stored_responses"

    key: str = Field(primary_key=True)
    request_sha256: str
    status: int
    media_type: str | None
    sealed_body: bytes
    expires_at: datetime = Field(index=True)
