import uuid
from typing import Any, Self

from pydantic import Field

from menisco.calibrations.descriptions.schemas import BenchOut
from menisco.calibrations.sessions.readings import Row
from menisco.core.fields import Figure, Positive
from menisco.core.schemas import Input, Output, RecordOut
from menisco.metrology.results import Result
from menisco.records.asked import Answers
from menisco.records.procedures.schemas import ProcedureIn
from menisco.records.standards.kinds import StandardRole


class ProcedureStart(Output):
    procedure: ProcedureIn = Field(description="To go through, and then to POST")
    notes: list[str] = Field(description="What became of the rows that are no fixed input")

    @classmethod
    def read_from(cls, procedure: dict[str, Any], notes: list[str]) -> Self:
        return cls(procedure=ProcedureIn.read(procedure), notes=notes)


class TrialExample(Input):
    """One point of an item whose unit is the definition's."""

    nominal: Figure
    division: Positive | None = Field(None, description="The item's, if the definition needs it")
    standards: dict[StandardRole, uuid.UUID] = Field(
        default_factory=dict, description="Default: the procedure's"
    )
    own: Answers = Field(default_factory=dict, description="What is read once")
    rows: list[Row] = Field(min_length=1, max_length=100)


class TrialIn(TrialExample):
    revision: int = Field(ge=1, lt=2**31, description="Refused if it is not the latest")
    expected_value: Figure = Field(description="Worked out by other means, such as by hand")
    expected_U: Positive | None = None


class TrialForm(Output):
    """What an example of this procedure needs."""

    bench: BenchOut
    roles: list[StandardRole]
    optional_roles: list[StandardRole]
    needs_division: bool


class TrialOut(RecordOut):
    revision: int
    author: str
    current: bool = Field(description="The latest revision computes as the one that was tried")
    example: TrialIn
    result: Result
