"""Gathers what a calculation depends on: procedure, item, readings, and standards on the day."""

import uuid
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from menisco.calibrations.models import CalibrationSession
from menisco.calibrations.readings import MeasuredWater, PairedSeries, Readings
from menisco.core.errors import Refusal
from menisco.instruments.kinds import ML_IN
from menisco.instruments.models import Instrument
from menisco.procedures.settings import ProcedureSettings
from menisco.quality.water_models import WaterBatch
from menisco.standards import certificates
from menisco.standards.models import Standard, StandardCertificate

_SENSOR_ROLES = {
    "thermometer": "air_thermometer",
    "barometer": "barometer",
    "hygrometer": "hygrometer",
}


@dataclass(frozen=True)
class InUse:
    standard: Standard
    certificate: StandardCertificate | None
    """None if no certificate is valid on the day."""


@dataclass
class Setup:
    """Its methods give the worksheet parts that the calibration methods share."""

    session: CalibrationSession
    settings: ProcedureSettings
    instrument: Instrument
    day: date
    readings: Readings
    series: list[PairedSeries]
    """Those that can be computed."""
    standards: dict[str, InUse]
    water_batch: WaterBatch | None
    paths: dict[str, str] = field(default_factory=dict)
    """From a worksheet's field to the session's, so that an error points at what was typed."""
    kinds: list[str] | None = None
    """The items that the procedure is for; None for any."""

    @property
    def measured_water(self) -> MeasuredWater | None:
        """The session's own, or else its batch's."""
        batch = self.water_batch
        if self.readings.water or not (batch and batch.density):
            return self.readings.water
        return MeasuredWater.read({"density": batch.density, "at_c": batch.density_at_c})

    @property
    def below_annex_d(self) -> bool:
        """Whether a point is small enough for annex D of the Cgcre volume guidance."""
        each = Decimal(ML_IN[self.instrument.unit or "mL"])
        nominals = (Decimal(one.nominal) * each for one in self.readings.series if one.nominal)
        below = self.settings.rules.minimum_weight_below_ml
        return bool(self.instrument.traits.use) and any(float(ml) < below for ml in nominals)

    def other_terms(self, **result_units: str) -> dict[str, Any]:
        """The procedure's own terms, given the unit of each result by its quantity."""
        self.paths["other_terms"] = "procedure.other_terms"
        terms = [term.in_worksheet(result_units) for term in self.settings.other_terms]
        return {"other_terms": terms} if terms else {}

    def certificate(self, role: str) -> StandardCertificate:
        certificate = self.standards[role].certificate
        assert certificate is not None, "a worksheet is built only from valid certificates"
        return certificate

    def indicator(self, role: str, path: str) -> dict[str, Any]:
        """A balance, thermometer, barometer or hygrometer, to be put at `path`."""
        self.paths[path] = f"standards.{role}"
        return certificates.in_worksheet(self.standards[role].standard, self.certificate(role))

    def common(self) -> dict[str, Any]:
        """Balance, air, weights' density, reporting and rule limits."""
        return self.without_air() | self.air()

    def without_air(self) -> dict[str, Any]:
        settings = self.settings
        part: dict[str, Any] = {
            "method": self.session.method,
            "balance": self.indicator("balance", "balance"),
            "weights_density": settings.weights_density.estimate(),
            "reporting": settings.model_dump(include={"coverage", "round", "interval"}),
        }
        if self.readings.tare_load_g:
            part["tare_load_g"] = self.readings.tare_load_g
        if settings.monte_carlo_trials:
            self.paths["monte_carlo.trials"] = "procedure_id"
            part["monte_carlo"] = {"trials": settings.monte_carlo_trials, "seed": 1}
        if changed := settings.rules.model_dump(exclude_defaults=True):
            part["rules"] = changed
        return part

    def air(self, prefix: str = "", medium: str | None = None) -> dict[str, Any]:
        """`air`, and `ambient` beside a fixed density. `medium` picks one weighing's readings."""
        settings = self.settings
        path = prefix + ("ambient" if settings.air_density else "air")
        observed: dict[str, Any] = {"readings": []}
        for index, reading in enumerate(self.readings.air):
            values = reading.figures()
            if None not in values.values() and (not medium or reading.medium in (None, medium)):
                self.paths[f"{path}.readings.{len(observed['readings'])}"] = f"readings.air.{index}"
                observed["readings"].append(values)
        if not observed["readings"]:
            raise Refusal(f"air-not-read-in-{medium}" if medium else "air-not-read", "readings.air")
        for name, role in _SENSOR_ROLES.items():
            observed[name] = self.indicator(role, f"{path}.{name}")
        self.paths[path] = self.paths[f"{path}.formula"] = "readings.air"
        self.paths[f"{path}.readings"] = "readings.air"
        if settings.air_density:
            return {"air": {"density": settings.air_density.estimate()}, "ambient": observed}
        formula = {"formula": settings.air_formula, "co2_fraction": settings.co2_fraction}
        return {"air": given(formula) | observed}

    def artefact(self, role: str, name: str, path: str, *, drifts: bool = True) -> dict[str, Any]:
        """The `mass_g` or `volume_ml` of a pycnometer, sinker or weights, to be put at `path`."""
        self.paths[path] = f"standards.{role}"
        drift = self.standards[role].standard.drift if drifts else None
        return given(getattr(self.certificate(role), name) | {"drift": drift})

    def weighings(self, series: PairedSeries, path: str, temperature: str) -> list[dict[str, Any]]:
        """A series' weighings, to be put at `path`, with the temperature under that name."""
        self.paths[path] = f"{series.path}.weighings"
        for place, pair in enumerate(series.pairs):
            typed = f"{series.path}.weighings.{pair.row}"
            self.paths[f"{path}.{place}"] = typed
            self.paths[f"{path}.{place}.{temperature}"] = f"{typed}.temperature_c"
        return [
            {"empty_g": pair.empty_g, "loaded_g": pair.loaded_g, temperature: pair.temperature_c}
            for pair in series.pairs
        ]

    def water(self, path: str = "water") -> dict[str, Any]:
        settings = self.settings
        water: dict[str, Any] = {
            "thermometer": self.indicator("liquid_thermometer", f"{path}.thermometer"),
            "gradient_c": settings.water_gradient_c,
        }
        if settings.water_purity_half_width:
            water["purity"] = {"half_width": settings.water_purity_half_width}
        if settings.water_formula == "measured":
            self.paths[f"{path}.density"] = self.paths[f"{path}.at_c"] = "readings.water"
            water |= self._measured_water()
        else:
            water["formula"] = settings.water_formula
        if settings.water_formula == "tanaka":
            water["a5"] = settings.tanaka_a5
            water["air_saturated"] = settings.water_air_saturated or None
            water["compressibility"] = settings.water_compressibility or None
        return given(water)

    def session_path(self, path: str | None) -> str | None:
        parts = path.split(".") if path else []
        for length in range(len(parts), 0, -1):
            if mapped := self.paths.get(".".join(parts[:length])):
                whole = mapped.startswith("standards.") or mapped == "readings.water"
                return mapped if whole else ".".join([mapped, *parts[length:]])
        return path

    def _measured_water(self) -> dict[str, Any]:
        if measured := self.measured_water:
            return {"density": measured.density.estimate(), "at_c": measured.at_c}
        raise Refusal("water-density-missing", "readings.water")


def given(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def chosen_standards(session: CalibrationSession) -> dict[str, uuid.UUID]:
    return {role: uuid.UUID(standard_id) for role, standard_id in session.standards.items()}
