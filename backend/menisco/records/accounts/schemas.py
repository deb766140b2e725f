import re
import unicodedata
import uuid
from datetime import datetime
from typing import Annotated

from pydantic import AfterValidator, Field, StringConstraints

from menisco.core.errors import invalid
from menisco.core.fields import Email, Line
from menisco.core.i18n import Language
from menisco.core.invisible import visible
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.records.accounts.passwords import canonical
from menisco.records.accounts.permissions import Permission, Role

SHORTEST_PASSWORD = 10


def plain_username(typed: str) -> str:
    return unicodedata.normalize("NFC", visible(typed).strip().lower())


def _username(value: str) -> str:
    value = plain_username(value)
    if not re.fullmatch(r"[\w.@-]+", value):
        raise invalid("username-invalid")
    return value


def _long_enough(password: str) -> str:
    if len(canonical(password)) < SHORTEST_PASSWORD:
        raise invalid("value-string-too-short", min_length=SHORTEST_PASSWORD)
    return password


Username = Annotated[
    str,
    StringConstraints(strip_whitespace=True, to_lower=True, min_length=1, max_length=100),
    AfterValidator(_username),
    Field(description="Letters, digits and . @ - _"),
]
NewPassword = Annotated[
    str,
    StringConstraints(min_length=SHORTEST_PASSWORD, max_length=200),
    AfterValidator(_long_enough),
]
Secret = Annotated[str, StringConstraints(max_length=200)]


class UserIn(Input):
    username: Username
    name: Line
    job_title: Line | None = None
    email: Email | None = Field(None, description="For staff's notices, and for a password reset")
    mail_notices: bool = True
    language: Language | None = None
    roles: list[Role] = Field(min_length=1, max_length=5)
    customer_id: uuid.UUID | None = None
    password: NewPassword | None = Field(None, description="Without one, only tokens work")
    archived: bool = False


class UserPatch(Patch, UserIn):
    pass


class UserOut(RecordOut):
    username: str
    name: str
    job_title: str | None
    email: str | None
    mail_notices: bool
    language: Language | None
    roles: list[Role]
    customer_id: uuid.UUID | None
    archived: bool
    has_password: bool
    password_given: bool = Field(description="Whether someone else chose the present password")
    has_second_factor: bool
    identity_linked: bool = Field(description="Whether it can sign in through the provider")


class Me(Output):
    user: UserOut
    permissions: list[Permission]
    language: Language
    laboratory_name: str
    time_zone: str
    csrf_token: str | None = Field(description="Send it as X-CSRF-Token with the cookie")
    second_factor_required: bool
    recovery_codes_left: int


class Preferences(Input):
    language: Language | None


class SignIn(Input):
    username: Secret
    password: Secret
    code: Secret | None = Field(None, description="From the authenticator app, or a recovery code")


class PasswordChange(Input):
    current_password: Secret
    new_password: NewPassword


class Setup(Input):
    code: Secret
    username: Username
    name: Line
    password: NewPassword
    refuse_common_passwords: bool = Field(False, description="Turns that rule on from the start")


class SetupState(Output):
    needed: bool


class TokenIn(Input):
    name: Line
    user_id: uuid.UUID | None = Field(None, description="An admin may name a customer's account")
    expires_in_days: int | None = Field(None, ge=1, le=3660)


class TokenOut(RecordOut):
    name: str
    user_id: uuid.UUID
    username: str
    expires_at: datetime | None
    revoked_at: datetime | None
    last_seen_at: datetime | None = Field(description="To the minute")


class NewToken(TokenOut):
    token: str = Field(description="Shown only this once")
