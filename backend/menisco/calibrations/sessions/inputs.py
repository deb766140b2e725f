"""Gathers what a calculation depends on: procedure, item, readings, and standards on the day."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.sessions.readings import Readings, Series
from menisco.calibrations.water.models import WaterBatch
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards import certificates
from menisco.records.standards.models import Standard, StandardCertificate

BASIS_FORMAT = 2
"""Of what a submission freezes today."""


@dataclass(frozen=True)
class InUse:
    standard: Standard
    certificate: StandardCertificate | None
    """None if no certificate is valid on the day."""


@dataclass
class UsedSeries:
    """What a method takes from one of the readings' series."""

    index: int
    series: Series

    @property
    def path(self) -> str:
        return f"readings.series.{self.index}"

    @property
    def repeats(self) -> int:
        """How many are complete and not excluded."""
        raise NotImplementedError


@dataclass
class Inputs:
    """A method subclasses it with the worksheet parts that it needs."""

    session: CalibrationSession
    settings: ProcedureSettings
    instrument: Instrument
    day: date
    readings: Readings
    series: Sequence[UsedSeries]
    """Those that can be computed."""
    standards: dict[str, InUse]
    water_batch: WaterBatch | None
    paths: dict[str, str] = field(default_factory=dict)
    """From a worksheet's field to the session's, so that an error points at what was typed."""
    kinds: list[str] | None = None
    """The items that the procedure is for; None for any."""

    def certificate(self, role: str) -> StandardCertificate:
        certificate = self.standards[role].certificate
        assert certificate is not None, "a worksheet is built only from valid certificates"
        return certificate

    def indicator(self, role: str, path: str) -> dict[str, Any]:
        """A standard that is certified at points, such as a thermometer, to be put at `path`."""
        self.paths[path] = f"standards.{role}"
        return certificates.in_worksheet(self.standards[role].standard, self.certificate(role))

    def reporting(self) -> dict[str, Any]:
        """What every worksheet has: its method, and how its results are to be reported."""
        part: dict[str, Any] = {
            "method": self.session.method,
            "reporting": self.settings.model_dump(include={"coverage", "round", "interval"}),
        }
        if trials := self.settings.monte_carlo_trials:
            self.paths["monte_carlo.trials"] = "procedure_id"
            part["monte_carlo"] = {"trials": trials, "seed": 1}
        return part

    def other_terms(self, **result_units: str) -> dict[str, Any]:
        """The procedure's own terms, given the unit of each result by its quantity."""
        self.paths["other_terms"] = "procedure.other_terms"
        terms = [term.in_worksheet(result_units) for term in self.settings.other_terms]
        return {"other_terms": terms} if terms else {}

    def session_path(self, path: str | None) -> str | None:
        """The session's field behind a worksheet's field."""
        parts = path.split(".") if path else []
        for length in range(len(parts), 0, -1):
            if mapped := self.paths.get(".".join(parts[:length])):
                whole = mapped.startswith("standards.") or mapped == "readings.water"
                return mapped if whole else ".".join([mapped, *parts[length:]])
        return path


def given(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def chosen_standards(session: CalibrationSession) -> dict[str, uuid.UUID]:
    return {role: uuid.UUID(standard_id) for role, standard_id in session.standards.items()}
