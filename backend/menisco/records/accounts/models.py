import uuid
from datetime import datetime

from sqlmodel import Field, SQLModel

from menisco.core.records import Archivable, Record, json_column


class User(Archivable, table=True):
    """An archived account cannot sign in, and its tokens stop working."""

    __tablename__ = "users"
    audit_hidden = frozenset({"password_hash"})

    username: str = Field(unique=True)
    name: str
    job_title: str | None = None
    email: str | None = None
    mail_notices: bool = True
    language: str | None = None
    roles: list[str] = json_column()
    customer_id: uuid.UUID | None = Field(default=None, foreign_key="customers.id")
    password_hash: str | None = None
    search_text: str = ""


class Token(Record, table=True):
    """An API token, or the cookie of one sign-in. Only its hash is kept."""

    __tablename__ = "tokens"
    audit_hidden = frozenset({"sha256"})

    user_id: uuid.UUID = Field(foreign_key="users.id", index=True)
    name: str
    browser: bool = False
    sha256: str = Field(unique=True)
    expires_at: datetime | None = None
    revoked_at: datetime | None = None


class SetupCode(SQLModel, table=True):
    __tablename__ = "setup_codes"

    sha256: str = Field(primary_key=True)
