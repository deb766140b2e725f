from datetime import date
from typing import Literal

from pydantic import Field

from menisco.core.i18n import Language
from menisco.core.schemas import Output

Standing = Literal["valid", "replaced", "withdrawn"]


class Replacement(Output):
    number: str
    issued_on: date
    status: Standing


class Verification(Output):
    """All that the public is told. Reasons are left out, as they may name the customer."""

    status: Standing
    number: str
    laboratory: str
    issued_on: date
    language: Language
    example: bool
    sha256: str | None = Field(description="Of the PDF as issued; null until it is rendered")
    replaced_by: Replacement | None
    withdrawn_on: date | None
