"""Gathers what a calculation depends on: procedure, item, readings, and standards on the day."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from pydantic import BaseModel

from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.sessions.readings import Readings, Series
from menisco.calibrations.water.models import WaterBatch
from menisco.core.errors import Refusal
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards import artefacts, certificates, units
from menisco.records.standards.kinds import STANDARD_TRAITS
from menisco.records.standards.models import Standard, StandardCertificate
from menisco.records.units import UNITS

BASIS_FORMAT = 2
"""Of what a submission freezes today."""


@dataclass(frozen=True)
class InUse:
    standard: Standard
    certificate: StandardCertificate | None
    """None if no certificate is valid on the day."""


class Place(BaseModel):
    """What a worksheet took from a standard's certificate, so that a correction can follow it."""

    role: str
    figure: str | None = None
    """An artefact's value. None for the points of an indicating instrument."""
    piece: str | None = None
    unit: str | None = None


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
    places: dict[str, Place] = field(default_factory=dict)
    """By the worksheet's field."""

    def certificate(self, role: str) -> StandardCertificate:
        certificate = self.standards[role].certificate
        assert certificate is not None, "a worksheet is built only from valid certificates"
        return certificate

    def indicator(self, role: str, path: str, unit: str | None = None) -> dict[str, Any]:
        """A standard that is certified at points, such as a thermometer, to be put at `path`."""
        standard, own = self._take(path, Place(role=role, unit=unit))
        stated = certificates.in_worksheet(standard, self.certificate(role))
        return units.indicator_in(stated, own, unit)

    def certified(
        self,
        role: str,
        name: str,
        path: str,
        *,
        piece: str | None = None,
        unit: str | None = None,
        optional: bool = False,
    ) -> Any:
        """One of an artefact's `stated` values, to be put at `path`. A blank one is refused."""
        standard, _ = self._take(path, Place(role=role, figure=name, piece=piece, unit=unit))
        entry = self.certificate(role)
        value = artefacts.figure(standard, entry, name, piece, unit)
        if value is None and not optional:
            said = {"name": standard.label, "number": entry.number, "figure": f"figure-{name}"}
            raise Refusal("figure-not-certified", f"standards.{role}", **said)
        return value

    def drift(self, role: str, unit: str | None = None) -> str | None:
        """From the standard's record."""
        standard = self.standards[role].standard
        drift: str | None = artefacts.in_unit(
            standard.drift, STANDARD_TRAITS[standard.kind].unit, unit
        )
        return drift

    def resolution(self, role: str, unit: str) -> str:
        """From the record of an indicating standard."""
        standard, own = self._in_unit(role, unit)
        return units.restated(standard.resolution or "0", own, unit)

    def pieces(self, *roles: str) -> dict[str, tuple[str, artefacts.Piece]]:
        """Each piece on offer with its role, by the key that a field of pieces holds."""
        used = {role: self.standards[role] for role in roles if role in self.standards}
        return {
            piece_key(role, piece): (role, piece)
            for role, one in used.items()
            for piece in (
                artefacts.pieces_of(one.standard, one.certificate) if one.certificate else ()
            )
        }

    def chosen_pieces(self, keys: Sequence[str], field: str) -> list[tuple[str, artefacts.Piece]]:
        """Those that the field of pieces `field` holds."""
        offered = self.pieces(*self.standards)
        for key in (key for key in keys if key not in offered):
            raise Refusal("piece-of-no-standard", field, piece=key.partition(":")[2] or key)
        return [offered[key] for key in dict.fromkeys(keys)]

    def _take(self, path: str, place: Place) -> tuple[Standard, str]:
        """Notes the place, and gives the standard with its own unit."""
        found = self._in_unit(place.role, place.unit)
        self.paths[path], self.places[path] = f"standards.{place.role}", place
        return found

    def _in_unit(self, role: str, unit: str | None) -> tuple[Standard, str]:
        standard, field = self.standards[role].standard, f"standards.{role}"
        own = STANDARD_TRAITS[standard.kind].unit
        if unit not in (None, own, *units.SIZES.get(own, ())):
            raise Refusal("standard-unit-unfit", field, name=standard.label, own=own, unit=unit)
        return standard, own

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
        for index, term in enumerate(self.settings.other_terms):
            if term.unit and UNITS[term.unit].quantity not in result_units:
                said = {"name": term.name, "unit": term.unit, "own": self.instrument.unit}
                raise Refusal("term-of-other-scale", f"procedure.other_terms.{index}.unit", **said)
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


def piece_key(role: str, piece: artefacts.Piece) -> str:
    return f"{role}:{piece.get('name', '')}"


def given(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def chosen_standards(session: CalibrationSession) -> dict[str, uuid.UUID]:
    return {role: uuid.UUID(standard_id) for role, standard_id in session.standards.items()}
