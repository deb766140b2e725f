import uuid

from pydantic import Field

from menisco.core.fields import Line, Text
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.records.instruments.kinds import Kind
from menisco.records.procedures.offers import MethodName
from menisco.records.procedures.settings import ProcedureSettings


class RevisionFields(Input):
    title: Line
    identification: Text = Field(
        description="Printed as the method: a standard with its year, or a short description"
    )
    settings: ProcedureSettings = ProcedureSettings()


class ProcedureIn(RevisionFields):
    code: Line
    method: MethodName = "gravimetric-volume"


class ProcedurePatch(Patch, RevisionFields):
    reason: Text | None = Field(description="Why it is revised")
    archived: bool


class ProcedureRef(Output):
    id: uuid.UUID
    code: str
    title: str
    revision: int


class ProcedureOut(ProcedureRef, RecordOut):
    method: MethodName
    identification: str
    settings: ProcedureSettings
    kinds: list[Kind] | None = Field(description="The items that it is for; null for any")
    untried: bool = Field(description="It defines its method, which must first be tried")
    archived: bool


class RevisionOut(RecordOut):
    revision: int
    title: str
    identification: str
    author: str
    reason: str | None
    settings: ProcedureSettings


class Preset(Output):
    key: str
    kinds: list[Kind]
    procedure: ProcedureIn
    suggested_terms: list[str] = Field(
        description="Names for `other_terms`. Their figures must be the laboratory's own."
    )
