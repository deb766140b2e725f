import uuid
from datetime import date
from typing import Any, Literal, Self

from pydantic import Field, SkipValidation, model_validator

from menisco.api.problems import ProblemCause
from menisco.core.errors import invalid
from menisco.core.fields import Figure, Line, Text
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.metrology.engine import Worksheet
from menisco.metrology.glassware import GlasswareInUse
from menisco.metrology.results import Result
from menisco.records.standards.schemas import StandardCertificateRef, StandardRef

Term = Literal["calibration", "resolution", "drift"]


class Link(Input):
    """Takes a standard's figures, for a worksheet's `path` or a general budget's `input`."""

    standard_id: uuid.UUID
    path: Line | None = Field(None, description="Such as `balance` or `water.thermometer`")
    input: str | None = Field(None, max_length=60, description="An input's name")
    term: Term = Field("calibration", description="Which uncertainty an input takes")
    at: Figure | None = Field(
        None, description="The indication, in the standard's unit. Default: its worst point"
    )

    @model_validator(mode="after")
    def _has_one_target(self) -> Self:
        if self.path is None and self.input is None:
            raise invalid("field-or", "path", first="path", second="input")
        if self.path is not None and self.input is not None:
            raise invalid("fields-exclusive", "input", first="path", second="input")
        if self.path and (self.at is not None or self.term != "calibration"):
            raise invalid("field-needs", "input", given="term, at", missing="input")
        return self


class LinkOut(Output):
    """A link, with the standard and its certificate as they were when it was used."""

    standard_id: uuid.UUID
    path: str | None
    input: str | None
    term: Term
    at: str | None
    standard: StandardRef
    certificate: StandardCertificateRef


class BudgetFields(Input):
    name: Line
    description: Text | None = None
    template: Line | None = Field(None, description="The key of the template, which is credited")
    worksheet: SkipValidation[Worksheet | None] = None
    links: list[Link] = Field(default_factory=list, max_length=100)


class BudgetIn(BudgetFields):
    """Without a `worksheet`, it starts from its `template` or from a calibration session."""

    session_id: uuid.UUID | None = Field(
        None, description="Takes that session's worksheet, linked to its standards"
    )


class BudgetPatch(Patch, BudgetFields):
    reason: Text | None = Field(description="Why it is revised")
    archived: bool


class BudgetSummary(RecordOut):
    name: str
    method: str
    revision: int
    archived: bool


class BudgetRevisionSummary(RecordOut):
    budget_id: uuid.UUID
    revision: int
    name: str
    author: str
    reason: str | None


class BudgetContent(Output):
    description: str | None
    template: str | None
    links: list[LinkOut]
    worksheet: dict[str, Any]
    result: Result


class BudgetRevisionOut(BudgetRevisionSummary, BudgetContent):
    pass


class BudgetOut(BudgetSummary, BudgetContent):
    author: str
    reason: str | None


class BudgetReview(Output):
    """The latest revision with the certificates valid on `day`. Nothing is stored."""

    day: date
    changed: bool = Field(description="Whether any linked figure differs from the saved one")
    problems: list[ProblemCause] = Field(description="Why there is no result")
    links: list[LinkOut]
    result: Result | None


class GlasswareIn(GlasswareInUse):
    """Give a `tolerance`, a `calibration`, or the `certificate_id` of one that we issued."""

    certificate_id: uuid.UUID | None = None
    channel: int | None = Field(None, ge=1, le=1536, description="Of a multichannel certificate")

    def origins(self) -> list[str]:
        return super().origins() + (["certificate_id"] if self.certificate_id else [])


class GlasswareOut(Output):
    certificate_number: str | None
    worksheet: dict[str, Any] = Field(description="As a general budget, which can be saved")
    result: Result
