import base64
import uuid
from datetime import datetime
from typing import Annotated, Literal

from pydantic import AfterValidator, Field, SecretStr

from menisco.core.errors import invalid
from menisco.core.schemas import Input, Output, RecordOut
from menisco.records.accounts.schemas import Secret

Holder = Literal["laboratory", "signatory"]
KeyState = Literal["valid", "expiring", "expired", "unreadable", "retired"]
LockReason = Literal[
    "renamed", "account-archived", "password-reset", "second-factor-removed", "token-by-operator"
]


def _is_base64(text: SecretStr) -> SecretStr:
    try:
        decoded(text)
    except ValueError:
        raise invalid("signing-file-not-base64") from None
    return text


def decoded(text: SecretStr) -> bytes:
    return base64.b64decode("".join(text.get_secret_value().split()), validate=True)


class SigningKeyIn(Input):
    holder: Holder = Field("laboratory", description="`signatory` is the caller's own key")
    file: Annotated[
        SecretStr,
        Field(max_length=200_000, description="A PKCS#12 file (.p12 or .pfx) in base64"),
        AfterValidator(_is_base64),
    ]
    password: Annotated[SecretStr, Field(max_length=1000, description="Never stored readably")] = (
        SecretStr("")
    )
    end_other_access: bool = Field(
        False, description="With one's own key: end one's other sign-ins and tokens"
    )


class KeyPassword(Input):
    password: Annotated[SecretStr, Field(max_length=1000, description="Of the key's file")]


class ApprovalConfirmation(Input):
    password: Secret = Field(description="Of the caller's account")
    session_ids: list[uuid.UUID] = Field(min_length=1, max_length=1000)


class SigningKeyOut(RecordOut):
    holder: Holder
    user_id: uuid.UUID | None
    user_name: str | None
    name: str = Field(description="The common name in the key's certificate")
    issuer: str
    fingerprint: str = Field(description="SHA-256 of the key's certificate")
    self_signed: bool
    valid_from: datetime
    valid_until: datetime
    retired_at: datetime | None
    state: KeyState = Field(description="`unreadable` after the server's secret key has changed")
    locked: bool = Field(description="Whether it waits for its password, as the caller sees it")
    locked_at: datetime | None
    lock_reason: LockReason | None
    unlocks_with_password: bool = Field(description="If not, its file must be given again")


class SigningStatus(Output):
    signed: bool = Field(description="Whether the certificates of every signatory are signed")
    message: str = Field(description="What happens on approval, in the caller's language")
    laboratory_key: SigningKeyOut | None
    own_key: SigningKeyOut | None
    unsigned_signatories: list[str] = Field(description="Whose certificates go out unsigned")
    time_stamp_authority: str | None = Field(description="The host of `MENISCO_TIME_STAMP_URL`")
    password_at_approval: bool = Field(description="Whether the caller must confirm approvals")
