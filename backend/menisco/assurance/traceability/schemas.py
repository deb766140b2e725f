import uuid
from datetime import date
from typing import Literal, Self

from pydantic import Field, model_validator

from menisco.calibrations.certificates.schemas import CertificateOut, CertificateRef
from menisco.core.errors import invalid
from menisco.core.fields import Day, Text
from menisco.core.pagination import Page
from menisco.core.schemas import Input, Output
from menisco.metrology.changes import Changes
from menisco.records.standards.kinds import StandardRole
from menisco.records.standards.schemas import (
    StandardCertificateIn,
    StandardCertificateRef,
    StandardRef,
)


class ImpactIn(Input):
    """With no corrected certificate given, each day's entry as it now stands is used."""

    calibrated_from: Day | None = None
    calibrated_to: Day | None = None
    standard_certificate_id: uuid.UUID | None = Field(
        None, description="The corrected certificate: a stored entry, of any date"
    )
    standard_certificate: StandardCertificateIn | None = Field(
        None, description="Instead: one that is not stored yet"
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.standard_certificate_id and self.standard_certificate:
            both = {"first": "standard_certificate_id", "second": "standard_certificate"}
            raise invalid("fields-exclusive", "standard_certificate", **both)
        if (self.calibrated_from or date.min) > (self.calibrated_to or date.max):
            raise invalid("impact-span-reversed", "calibrated_to")
        return self


class Reliance(Output):
    """A standard's certificate that was used. `through` is our certificate behind it, if any."""

    role: StandardRole
    standard: StandardRef
    standard_certificate: StandardCertificateRef
    through: CertificateRef | None


class Obstacle(Output):
    code: str
    message: str


class SessionRef(Output):
    id: uuid.UUID
    name: str
    calibrated_on: date | None


class Affected(Output):
    certificate: CertificateOut
    reliances: list[Reliance]
    outcome: Literal["conformity", "figures", "conditions", "none", "not-recomputed"] = Field(
        description="The gravest change. Not recomputed: it has no correction, or a problem"
    )
    changes: Changes | None
    problems: list[Obstacle]
    waits_for: list[CertificateRef] = Field(description="To be replaced before this is amended")
    amendment: SessionRef | None = Field(description="One that is under way")
    may_amend: bool


class Impact(Page[Affected]):
    """By date of calibration, replaced and withdrawn certificates included."""

    total: int
    submitted: list[SessionRef] = Field(description="Awaiting approval, with the same reliance")


class ImpactAmendmentsIn(ImpactIn):
    certificate_ids: list[uuid.UUID] = Field(min_length=1, max_length=50)
    reason: Text = Field(description="Why they are amended; printed")


class StartedAmendment(Output):
    certificate: CertificateRef
    session: SessionRef
    changes: str = Field(description="As it will be printed; it can be edited in the draft")
    problems: list[Obstacle] = Field(description="What still stops its submission")


class ImpactAmendments(Output):
    standard_certificate_id: uuid.UUID | None = Field(description="The corrected entry, as stored")
    cmc_warnings: list[str] = Field(description="Each CMC that its budget now exceeds")
    amendments: list[StartedAmendment]
