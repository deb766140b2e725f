import uuid

from pydantic import Field

from menisco.core.fields import Line, Text
from menisco.core.schemas import Input, Output, Patch, RecordOut
from menisco.instruments.kinds import Kind
from menisco.procedures.settings import MethodName, ProcedureSettings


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
