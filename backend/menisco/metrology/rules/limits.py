"""The rules' limits. Defaults are those of the Cgcre volume guidance, revision 3."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

__all__ = ["MONTE_CARLO_SHARE", "ResolutionStep", "RuleLimits"]

# Of U. It also holds for a `budget`, which has no rules of its own.
MONTE_CARLO_SHARE = 0.1

_Span = Annotated[float, Field(gt=0, le=1e6)]


class ResolutionStep(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    up_to_ml: _Span
    resolution_g: _Span


_TABLE_1 = ((0.001, 1e-6), (0.01, 1e-5), (0.1, 1e-4), (100, 1e-3), (5000, 1e-2), (20000, 1e-1))


class RuleLimits(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    repeats: int = Field(5, ge=2, le=100)
    microvolume_repeats: int = Field(10, ge=2, le=100)
    points: int = Field(3, ge=1, le=20)
    volume_min_ml: _Span = 0.0001
    volume_max_ml: _Span = 20000
    reference_temperature_min_c: float = 20
    reference_temperature_max_c: float = 27
    balance_resolutions: list[ResolutionStep] = Field(
        default=[ResolutionStep(up_to_ml=ml, resolution_g=g) for ml, g in _TABLE_1], max_length=20
    )
    balance_fraction_of_limit: _Span = 0.1
    liquid_resolution_c: _Span = 0.1
    air_resolution_c: _Span = 0.5
    pressure_resolution_hpa: _Span = 1
    humidity_resolution_pct: _Span = 2
    air_min_c: float = 19
    air_max_c: float = 21
    air_drift_c: _Span = 1
    microvolume_air_drift_c: _Span = 0.5
    humidity_min_pct: float = 45
    humidity_max_pct: float = 80
    water_drift_c: _Span = 0.5
    water_air_gap_c: _Span = 3
    water_reference_gap_c: _Span = 3
    conductivity_us_per_cm: _Span = 5
    evaporation_below_ml: _Span = 0.05
    minimum_weight_below_ml: _Span = 0.001
    minimum_weight_tolerance: _Span = 0.12
    outlier_significance: float = Field(0.01, ge=0.0001, le=0.2)
    implausible_factor: float = Field(2, gt=1, le=100)
    monte_carlo_larger: float = Field(MONTE_CARLO_SHARE, ge=0, le=1)
    monte_carlo_smaller: float = Field(MONTE_CARLO_SHARE, ge=0, le=1)
