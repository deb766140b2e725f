import uuid
from datetime import datetime

from sqlmodel import Field, SQLModel

from menisco.core.records import Archivable, Record, json_column


class User(Archivable, table=True):
    """An archived account cannot sign in, and its sign-ins and tokens have ended for good."""

    __tablename__ = "users"
    audit_hidden = frozenset({"password_hash", "sealed_totp_secret", "recovery_hashes"})

    username: str = Field(unique=True)
    name: str
    job_title: str | None = None
    email: str | None = None
    mail_notices: bool = True
    language: str | None = None
    roles: list[str] = json_column()
    customer_id: uuid.UUID | None = Field(default=None, foreign_key="customers.id")
    password_hash: str | None = None
    password_given: bool = False
    """Whether someone else chose the present password, and so knows it."""
    access_ended_at: datetime | None = None
    """When all its sign-ins and tokens were last ended."""
    sealed_totp_secret: bytes | None = None
    recovery_hashes: list[str] | None = json_column(default=None)
    provider_issuer: str | None = None
    provider_subject: str | None = None
    search_text: str = ""

    @property
    def has_password(self) -> bool:
        return self.password_hash is not None

    @property
    def has_second_factor(self) -> bool:
        return self.sealed_totp_secret is not None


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
    parent_id: uuid.UUID | None = Field(default=None, index=True)
    """The sign-in or token that made it."""
    through_provider: bool = False
    """Whether it goes back to a sign-in at the identity provider, with no password of ours."""
    client_address: str | None = None
    device: str | None = None


class AccessRules(Record, table=True):
    """One row. Every rule is off until the laboratory turns it on."""

    __tablename__ = "access_rules"

    second_factor_roles: list[str] = json_column(default_factory=list)
    password_at_approval: bool = False
    reset_by_mail: bool = False
    refuse_common_passwords: bool = False


class IdentityProvider(Record, table=True):
    """The laboratory's OpenID Connect provider. One row at most."""

    __tablename__ = "identity_provider"
    audit_hidden = frozenset({"sealed_client_secret"})

    name: str
    provider_issuer: str
    client_id: str
    sealed_client_secret: bytes | None = None
    link_by_email: bool = False


class SetupCode(SQLModel, table=True):
    __tablename__ = "setup_codes"

    sha256: str = Field(primary_key=True)
