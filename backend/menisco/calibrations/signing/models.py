import uuid
from datetime import datetime

from sqlmodel import Field

from menisco.core.records import Record


class SigningKey(Record, table=True):
    """A signatory's key, or the laboratory's when `user_id` is None.

    The row stays for ever, as certificates name it. Retiring it erases the private key.
    """

    __tablename__ = "signing_keys"
    audit_hidden = frozenset({"sealed_key", "sealed_password_hash"})

    user_id: uuid.UUID | None = Field(default=None, foreign_key="users.id")
    name: str
    issuer: str
    fingerprint: str
    self_signed: bool
    valid_from: datetime
    valid_until: datetime
    retired_at: datetime | None = None
    sealed_key: bytes | None = None
    sealed_password_hash: bytes | None = None
    """Of a personal key's file, so that its holder can unlock it without the file."""
    locked_at: datetime | None = None
    lock_reason: str | None = None
    open_for_id: uuid.UUID | None = None
    """The one sign-in or token that may sign with it while it is locked."""
