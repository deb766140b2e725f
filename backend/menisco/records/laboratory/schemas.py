import re
from functools import cache
from typing import Annotated
from zoneinfo import available_timezones

from pydantic import AfterValidator, Field

from menisco.core.errors import invalid
from menisco.core.fields import Country, Email, Line, Text
from menisco.core.i18n import Language
from menisco.core.schemas import Patch, RecordOut
from menisco.core.settings import whole_address

_NUMBER = re.compile(r"\{n(:0[1-9])?\}")
_time_zones = cache(available_timezones)


def _time_zone(name: str) -> str:
    if name not in _time_zones():
        raise invalid("time-zone-unknown")
    return name


def _number_format(text: str) -> str:
    rest, numbers = _NUMBER.subn("", text)
    if numbers != 1 or not re.fullmatch(r"(\{year\}|\{yy\}|[\w ./-]){0,40}", rest):
        raise invalid("number-format-invalid")
    return text


class LaboratoryPatch(Patch):
    name: Line
    address: Text
    country: Country
    tax_id: Line | None
    email: Email | None
    phone: Line | None
    accreditation_body: Line | None
    accreditation_number: Line | None
    time_zone: Annotated[Line, AfterValidator(_time_zone)]
    language: Language
    number_format: Annotated[Line, AfterValidator(_number_format)] = Field(
        description="`{n}` or `{n:04}`; with `{year}` or `{yy}` the count restarts each year"
    )
    first_number: int = Field(ge=1, le=10**9, description="The n of the first certificate")
    allow_self_approval: bool
    public_url: Annotated[Line, AfterValidator(whole_address)] | None = Field(
        description="Where customers reach this server. Default: `MENISCO_PUBLIC_URL`"
    )


class LaboratoryOut(RecordOut):
    name: str
    address: str
    country: str
    tax_id: str | None
    email: str | None
    phone: str | None
    accreditation_body: str | None
    accreditation_number: str | None
    logo: str | None = Field(description="The image's SHA-256")
    accreditation_symbol: str | None = Field(description="The image's SHA-256")
    time_zone: str
    language: Language
    number_format: str
    first_number: int
    allow_self_approval: bool
    public_url: str | None
    address_in_use: str = Field(description="The one that a QR code would hold now")
    address_is_local: bool = Field(description="It opens only on the server itself")
    example: bool
    next_number: str
