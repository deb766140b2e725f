"""An estimate as a worksheet states it: a value and what is known of its uncertainty."""

from dataclasses import replace
from math import inf
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from menisco.core.errors import invalid
from menisco.metrology import type_a
from menisco.metrology.coverage import dof_of_factor
from menisco.metrology.schema import (
    NUMERIC,
    CoverageFactor,
    Dof,
    NonNegative,
    Number,
    Schema,
    to_number,
)
from menisco.metrology.sources import Shape, Source, divisor, observed, rectangular, total

__all__ = [
    "ArtefactEstimate",
    "Certified",
    "Estimate",
    "Estimated",
    "Expansion",
    "Group",
    "WeightsDensity",
    "bare_number",
    "between",
    "dof_of_reliability",
]

Group = Annotated[list[Number], Field(min_length=1, max_length=200)]


class Estimate(Schema):
    """A value with one of `u`, `U` and `k`, `half_width`, `observations`, `groups`; or exact."""

    value: Number | None = None
    u: NonNegative | None = None
    U: NonNegative | None = None
    k: CoverageFactor | None = None
    half_width: NonNegative | None = None
    distribution: Shape | None = None
    beta: Annotated[float, Field(ge=0, le=1), NUMERIC] | None = None
    observations: Annotated[list[Number], Field(min_length=2, max_length=10_000)] | None = None
    groups: Annotated[list[Group], Field(min_length=1, max_length=200)] | None = None
    dof: Dof | None = None
    reliability: Annotated[float, Field(ge=0.3, le=1), NUMERIC] | None = None

    def forms(self) -> list[str]:
        """The fields given that each state an uncertainty. A subclass may add its own."""
        names = ("u", "U", "half_width", "observations", "groups")
        return [name for name in names if getattr(self, name) is not None]

    def has_shape(self) -> bool:
        """Whether the form given is one that takes a `distribution`."""
        return self.half_width is not None

    @model_validator(mode="after")
    def _states_one_uncertainty(self) -> Self:
        forms = self.forms()
        if len(forms) > 1:
            raise invalid("fields-exclusive", forms[1], first=forms[0], second=forms[1])
        if self.dof is not None and self.reliability is not None:
            raise invalid("fields-exclusive", "reliability", first="dof", second="reliability")
        if self.value is not None and (self.observations or self.groups):
            raise invalid("fields-exclusive", "value", first=forms[0], second="value")
        if (self.U is None) != (self.k is None):
            given, missing = ("U", "k") if self.k is None else ("k", "U")
            raise invalid("field-needs", missing, given=given, missing=missing)
        if self.distribution and not self.has_shape():
            raise invalid("field-needs", "half_width", given="distribution", missing="half_width")
        if (self.distribution == "trapezoidal") != (self.beta is not None):
            raise invalid("beta-with-trapezoid", "beta")
        if self.groups and sum(map(len, self.groups)) < 2:
            raise invalid("too-few-values", "groups")
        return self

    @property
    def mean(self) -> float:
        """The best estimate, whichever way it was given."""
        if self.groups:
            return type_a.mean([value for group in self.groups for value in group])
        return type_a.mean(self.observations) if self.observations else self.value or 0.0

    def source(self, name: str, unit: str, label: str | None = None) -> Source:
        """This estimate as the source `name`, in `unit`. `label` is a name that the user chose."""
        source = Source(name, self.value or 0.0, unit)
        if self.u is not None:
            source.u, source.distribution = self.u, "normal"
        elif self.U is not None and self.k is not None:
            source.u, source.distribution = self.U / self.k, "normal"
            source.dof = dof_of_factor(self.k)
        elif self.half_width is not None:
            shape = self.distribution or "rectangular"
            source.distribution, source.beta = shape, self.beta or 0.0
            source.u = self.half_width / divisor(shape, source.beta)
        elif self.observations:
            source = observed(name, unit, [self.observations])
        elif self.groups:
            source = observed(name, unit, self.groups)
        if self.dof is not None:
            source.dof = self.dof
        elif self.reliability is not None:
            source.dof = dof_of_reliability(self.reliability)
        source.label = label
        return source


class ArtefactEstimate(Estimate):
    """An artefact's value from its certificate. `drift` since then is a rectangular half-width."""

    drift: NonNegative | None = None

    @property
    def certified_part(self) -> float:
        """The certificate's u over the whole u."""
        whole = self.source("", "").u
        return super().source("", "").u / whole if whole else 1.0

    def source(self, name: str, unit: str, label: str | None = None) -> Source:
        """As the source `name`, in `unit`, with its drift. `label` is a user's name for it."""
        certified = super().source(name, unit, label)
        if not self.drift:
            return certified
        calibration = replace(certified, name="calibration", estimate=0.0, label=None)
        terms = [calibration, rectangular("drift", unit, self.drift)]
        return replace(total(name, certified.estimate, unit, terms), label=label)


def dof_of_reliability(reliability: float) -> float:
    """ν of a type B uncertainty that is judged to have this `reliability`, up to 1 (GUM G.4.2).

    >>> dof_of_reliability(0.9)
    50.0
    """
    return round(0.5 / (1 - reliability) ** 2, 9) if reliability < 1 else inf


def bare_number(value: Any) -> Any:
    """A `value` left out is 0. One that is null was lost on the way, and must not pass for 0."""
    if not isinstance(value, dict):
        return value if isinstance(value, Estimate) else {"value": to_number(value)}
    if value.get("observations") is not None or value.get("groups") is not None:
        return value
    if value.get("value", 0) is None:
        raise invalid("value-not-a-number", "value")
    return {"value": 0.0} | value


def between(low: float, high: float, unit: str) -> AfterValidator:
    """Refuse an estimate outside `low` to `high`: it cannot be in `unit`, like kg/m³ for g/mL."""

    def check(estimate: Estimate) -> Estimate:
        if not low <= estimate.mean <= high:
            raise invalid("estimate-outside", value=estimate.mean, low=low, high=high, unit=unit)
        return estimate

    return AfterValidator(check)


# The type of a worksheet's field: an estimate, or a bare number, which is exact.
Estimated = Annotated[
    Estimate, BeforeValidator(bare_number, json_schema_input_type=Estimate | float | str)
]
Certified = Annotated[
    ArtefactEstimate,
    BeforeValidator(bare_number, json_schema_input_type=ArtefactEstimate | float | str),
]
WeightsDensity = Annotated[Estimated, between(1, 25, "g/mL")]
Expansion = Annotated[Estimated, between(-0.005, 0.005, "/°C")]
