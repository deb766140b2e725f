"""What the API takes and gives for second factors, sign-ins, the provider and the rules."""

import uuid
from datetime import datetime
from typing import Annotated

from pydantic import Field, StringConstraints

from menisco.core.fields import Line
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.records.accounts.permissions import Role
from menisco.records.accounts.schemas import Me, Secret

# A path of this site. Two slashes, or a backslash, would lead to another.
OwnPath = Annotated[str, StringConstraints(max_length=2000, pattern=r"^/([^/\\\s][^\\\s]*)?$")]


class SignInOptions(Output):
    provider: str | None = Field(description="The identity provider's name, if there is one")
    reset_by_mail: bool
    https_address: str | None = Field(description="Set if browsers can sign in only over HTTPS")


class SignInOut(Output):
    id: uuid.UUID
    created_at: datetime
    expires_at: datetime | None
    last_seen_at: datetime | None = Field(description="To the minute")
    client_address: str | None
    device: str | None
    through_provider: bool
    current: bool = Field(description="Whether this request came with it")


class PasswordProof(Input):
    password: Secret | None = Field(None, description="The caller's, if the account has one")


class Enrolment(Output):
    secret: str = Field(description="In base32, to type into the app")
    uri: str
    qr_code: str = Field(description="`uri` as an SVG picture, in a data URL")


class EnrolmentCode(Input):
    code: Secret


class RecoveryCodes(Output):
    codes: list[str] = Field(description="Shown only this once. Each works once.")


class _Rules(Input):
    second_factor_roles: list[Role] = Field(
        [], max_length=5, description="Their browsers can do nothing until they have set one up"
    )
    password_at_approval: bool = False
    reset_by_mail: bool = False
    refuse_common_passwords: bool = False


class AccessRulesPatch(Patch, _Rules):
    pass


class AccessRulesOut(RecordOut):
    second_factor_roles: list[Role]
    password_at_approval: bool
    reset_by_mail: bool
    refuse_common_passwords: bool


class ProviderIn(Input):
    name: Line = Field(description="What the sign-in button calls it")
    issuer: Line = Field(description="The address under which /.well-known/ is served")
    client_id: Line
    client_secret: (
        Annotated[str, StringConstraints(strip_whitespace=True, max_length=1000)] | None
    ) = Field(None, description="Left out, the stored one is kept, if it is for the same client")
    link_by_email: bool = Field(
        False, description="A first sign-in finds its account by a verified e-mail address"
    )


class ProviderOut(RecordOut):
    name: str
    issuer: str
    client_id: str
    link_by_email: bool


class ProviderSettings(Output):
    provider: ProviderOut | None
    redirect_uri: str = Field(description="To register with the provider")


class ProviderStart(Input):
    next: OwnPath = Field("/", description="Given back at the end")


class ProviderVisit(Output):
    url: str = Field(description="Where to send the browser")


class ProviderReturn(Input):
    state: Secret
    authorization_code: Annotated[str, StringConstraints(max_length=8000)]
    code: Secret | None = Field(None, description="The second factor, once it is asked for")


class ProviderOutcome(Output):
    me: Me | None = Field(description="Null when an identity was linked, with no new sign-in")
    next: str
