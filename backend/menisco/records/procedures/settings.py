"""Everything a procedure decides, so that a technician types only readings."""

import uuid
from typing import Literal, Self

from pydantic import Field, model_validator

from menisco.core.errors import invalid
from menisco.core.fields import Figure, NotNegative, Positive
from menisco.core.schemas import Input
from menisco.core.uncertain import Uncertain
from menisco.metrology.other_terms import MOST_TERMS
from menisco.metrology.results import DecisionRule
from menisco.metrology.rules.limits import RuleLimits
from menisco.records.asked import Answers
from menisco.records.instruments.kinds import Kind, Technique
from menisco.records.procedures.definition import Definition
from menisco.records.procedures.terms import ProcedureTerm
from menisco.records.standards.kinds import StandardRole

ReadingMode = Literal["tared", "empty-loaded", "cumulative", "subtractive"]


class ProcedureSettings(Input):
    kinds: list[Kind] | None = Field(
        None,
        min_length=1,
        max_length=50,
        description="The items that it is for. Default: its preset's, or else all of its method's",
    )

    # What a new draft starts with.
    standards: dict[StandardRole, uuid.UUID] = Field(default_factory=dict)
    reading_mode: ReadingMode = "empty-loaded"
    tare_load_g: NotNegative | None = Field(None, description="On the pan when it was tared")
    repeats: int = Field(10, ge=1, le=100, description="Weighings in a series, or cycles in a run")
    runs: int = Field(1, ge=1, le=50)
    points_pct: list[Positive] = Field(
        ["10", "50", "100"], min_length=1, max_length=20, description="For a variable instrument"
    )
    reference_temperature_c: Figure = "20"
    technique: Technique | None = None
    conformity: bool = False
    budget_annex: bool = False
    calibration_line: bool = False

    # The model.
    weighing: Literal["direct", "substitution"] = "direct"
    weights_density: Uncertain = Uncertain(value="8.0", half_width="0.14")
    air_formula: Literal["cipm-2007", "cipm-81/91", "cipm-simplified", "spieweck"] = "cipm-2007"
    co2_fraction: NotNegative | None = None
    air_density: Uncertain | None = Field(None, description="A fixed value instead of a formula")
    water_formula: Literal["tanaka", "iapws-95", "measured"] = "tanaka"
    tanaka_a5: Positive | None = None
    water_purity_half_width: NotNegative | None = None
    water_air_saturated: bool = False
    water_compressibility: bool = False
    water_gradient_c: NotNegative | None = None
    meniscus: Literal["record", "half-range"] = Field(
        "record", description="From the instrument's record, or half the measurements' range"
    )
    meniscus_distribution: Literal["rectangular", "triangular"] = "rectangular"
    instrument_resolution: bool = Field(True, description="Count a piston instrument's division")
    repeatability: Literal["mean", "single"] = "mean"
    other_terms: list[ProcedureTerm] = Field(default_factory=list, max_length=MOST_TERMS)

    # Reporting.
    coverage: float = Field(0.9545, ge=0.9, le=0.9999)
    round: Literal["nearest", "up"] = "nearest"
    monte_carlo_trials: int | None = Field(
        None, ge=10_000, le=1_000_000, description="Fewer are run when there are very many points"
    )
    interval: Literal["gum", "monte-carlo"] = "gum"
    decision_rule: DecisionRule = "simple"
    guard_band: Positive = Field("1", description="r in w = r·U")
    rules: RuleLimits = RuleLimits()

    definition: Definition | None = Field(
        None,
        exclude_if=lambda definition: definition is None,
        description="Of a method that the laboratory defines",
    )
    own: Answers = Field(
        default_factory=dict,
        exclude_if=lambda own: not own,
        description="Those that `GET /methods` lists as the method's `own_settings`",
    )

    @model_validator(mode="after")
    def _interval_needs_trials(self) -> Self:
        if self.interval == "monte-carlo" and self.monte_carlo_trials is None:
            raise invalid("value-missing", "monte_carlo_trials")
        return self
