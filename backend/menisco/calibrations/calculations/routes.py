"""Calculations that store nothing."""

from typing import Annotated

from fastapi import Body
from pydantic import WrapValidator

from menisco.api import routing
from menisco.api.params import Tx
from menisco.metrology.engine import Worksheet, calculate, parse
from menisco.metrology.results import Result
from menisco.records.accounts.guards import CanRead

router = routing.router("", "calculations")

# Described as the union of worksheets, but validated by the engine, whose paths are plainer.
WorksheetBody = Annotated[Worksheet, WrapValidator(lambda sheet, _: parse(sheet)), Body()]


@router.post("/calculations")
@routing.read_only
def create_calculation(db: Tx, _: CanRead, worksheet: WorksheetBody) -> Result:
    """Worksheet in, result out."""
    return calculate(worksheet, db.language)
