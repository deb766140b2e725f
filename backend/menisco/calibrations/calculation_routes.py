"""Calculations that store nothing, and the list of methods."""

from typing import Annotated

from fastapi import Body
from pydantic import WrapValidator

from menisco.api import routing
from menisco.api.params import Tx
from menisco.auth.guards import CanRead
from menisco.calibrations.methods import registered
from menisco.calibrations.schemas import MethodOut
from menisco.core.pagination import Page
from menisco.metrology.engine import Worksheet, calculate, parse
from menisco.metrology.results import Result
from menisco.procedures.settings import ProcedureSettings, term_units

router = routing.router("", "calculations")

# Described as the union of worksheets, but validated by the engine, whose paths are plainer.
WorksheetBody = Annotated[Worksheet, WrapValidator(lambda sheet, _: parse(sheet)), Body()]


@router.post("/calculations")
@routing.read_only
def create_calculation(db: Tx, _: CanRead, worksheet: WorksheetBody) -> Result:
    """Worksheet in, result out."""
    return calculate(worksheet, db.language)


@router.get("/methods")
def list_methods(_: CanRead) -> Page[MethodOut]:
    """The calibration methods, with the items and standards of each."""
    direct, substitution = ProcedureSettings(), ProcedureSettings(weighing="substitution")
    items = [
        MethodOut.of(
            method,
            roles=method.roles(direct),
            substitution_roles=method.roles(substitution),
            term_units=term_units(method.name),
        )
        for method in registered().values()
    ]
    return Page(items=items, next=None)
