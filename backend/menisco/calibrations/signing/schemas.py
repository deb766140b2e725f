import base64
import uuid
from datetime import datetime
from typing import Annotated, Literal

from pydantic import AfterValidator, Field, SecretStr

from menisco.core.errors import invalid
from menisco.core.schemas import Input, Output, RecordOut

Holder = Literal["laboratory", "signatory"]
KeyState = Literal["valid", "expiring", "expired", "unreadable", "retired"]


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
    password: Annotated[SecretStr, Field(max_length=1000, description="Not stored")] = SecretStr("")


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


class SigningStatus(Output):
    signed: bool = Field(description="Whether the certificates of every signatory are signed")
    message: str = Field(description="What happens on approval, in the caller's language")
    laboratory_key: SigningKeyOut | None
    own_key: SigningKeyOut | None
    unsigned_signatories: list[str] = Field(description="Whose certificates go out unsigned")
    time_stamp_authority: str | None = Field(description="The host of `MENISCO_TIME_STAMP_URL`")
