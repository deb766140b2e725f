"""The balance, the air and the water, as parts of a worksheet."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from menisco.calibrations.sessions.inputs import Inputs, given
from menisco.calibrations.sessions.readings import MeasuredWater
from menisco.core.errors import Refusal
from menisco.methods.weighing import room
from menisco.methods.weighing.pairs import PairedSeries
from menisco.records.instruments.kinds import ML_IN


@dataclass
class Setup(Inputs):
    """Its methods give the worksheet parts that the weighing methods share."""

    series: list[PairedSeries]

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
        if not self.instrument.traits.use:
            return False
        each = Decimal(ML_IN[self.instrument.unit or "mL"])
        nominals = (Decimal(one.nominal) * each for one in self.readings.series if one.nominal)
        below = self.settings.rules.minimum_weight_below_ml
        return any(float(ml) < below for ml in nominals)

    def common(self) -> dict[str, Any]:
        """Balance, air, weights' density, reporting and rule limits."""
        return self.without_air() | self.air()

    def without_air(self) -> dict[str, Any]:
        settings = self.settings
        part = self.reporting() | {
            "balance": self.indicator("balance", "balance"),
            "weights_density": settings.weights_density.estimate(),
        }
        if self.readings.tare_load_g:
            part["tare_load_g"] = self.readings.tare_load_g
        if changed := settings.rules.model_dump(exclude_defaults=True):
            part["rules"] = changed
        return part

    def air(self, prefix: str = "", medium: str | None = None) -> dict[str, Any]:
        """`air`, and `ambient` beside a fixed density. `medium` picks one weighing's readings."""
        settings = self.settings
        path = prefix + ("ambient" if settings.air_density else "air")
        observed = room.observed(self, path, medium)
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
            self.paths[f"{path}.{place}.{temperature}"] = (
                f"{series.path}.shared_water.{pair.shared_from}"
                if pair.shared_from
                else f"{typed}.temperature_c"
            )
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

    def _measured_water(self) -> dict[str, Any]:
        if measured := self.measured_water:
            return {"density": measured.density.estimate(), "at_c": measured.at_c}
        raise Refusal("water-density-missing", "readings.water")
