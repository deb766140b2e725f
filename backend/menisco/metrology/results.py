"""What a calculation returns. Stored results are read back through these models."""

from typing import Any, Literal

from pydantic import BaseModel, Field

from menisco.metrology.sections import Section

__all__ = [
    "Anova",
    "BudgetRow",
    "Condition",
    "Conformity",
    "DecisionRule",
    "Direction",
    "Finding",
    "Histogram",
    "MonteCarlo",
    "PointResult",
    "Reported",
    "ReportedAnova",
    "ReportedMonteCarlo",
    "ReportedRow",
    "Result",
    "ResultCorrelation",
    "Severity",
    "Side",
    "Stage",
    "Sweep",
    "Verdict",
]

Severity = Literal["error", "warning"]
Stage = Literal["as-found", "as-left"]
Direction = Literal["rising", "falling"]
DecisionRule = Literal["simple", "guard-band", "four-outcome"]
Side = Literal["both", "upper", "lower"]
Verdict = Literal["pass", "conditional-pass", "conditional-fail", "fail"]


class Finding(BaseModel):
    """Something an assessor would remark on. `message` is `key` translated with `params`."""

    code: str
    severity: Severity
    message: str
    clause: str | None = None
    field: str | None = None
    key: str
    params: dict[str, Any] = Field(default_factory=dict)


class ReportedRow(BaseModel):
    """A budget row's figures as they are printed."""

    estimate: str
    u: str
    sensitivity: str
    contribution: str
    share: str
    dof: str


class ReportedAnova(BaseModel):
    """The analysis of variance as it is printed. `f` and `p` are None if no group varies."""

    ss_between: str
    ss_within: str
    ms_between: str
    ms_within: str
    f: str | None
    p: str | None
    s_between: str
    s_within: str
    s_single: str
    u: str


class Anova(BaseModel):
    """One-way analysis of variance. `s_single` is the spread of a single result."""

    groups: int
    n: int
    dof_between: int
    dof_within: int
    ss_between: float
    ss_within: float
    ms_between: float
    ms_within: float
    f: float | None
    p: float | None
    variance_between: float
    variance_within: float
    s_single: float
    u: float
    dof: int
    reported: ReportedAnova


class BudgetRow(BaseModel):
    """One source of uncertainty. `share` is its fraction of the variance; infinite ν is None.

    `label` is `label_key` translated; a name that the user chose has no key. A part's
    `sensitivity` is that of the result. Correlated rows split their covariance, so shares add to 1.
    """

    source: str
    label: str
    label_key: str | None = None
    estimate: float
    unit: str
    distribution: str
    u: float
    sensitivity: float
    contribution: float
    share: float
    dof: float | None
    reported: ReportedRow
    parts: list["BudgetRow"] = Field(default_factory=list)
    anova: Anova | None = None


class Reported(BaseModel):
    """The figures as they are printed: plain decimals with a point."""

    value: str
    U: str
    k: str
    dof: str
    u: str
    coverage_pct: str = "95.45"
    U_calculated: str | None = None
    cmc: str | None = None
    values: list[str] = Field(default_factory=list)
    nominal: str | None = None
    deviation: str | None = None
    deviation_pct: str | None = None
    s: str | None = None
    cv_pct: str | None = None
    meniscus: str | None = None
    water_density_at_reference: str | None = None
    temperature_c: str | None = None
    temperature_U: str | None = None
    at: str | None = None
    from_mark: str | None = None
    to_mark: str | None = None
    scale_from: str | None = None
    scale_to: str | None = None
    scale_value: str | None = None
    scale_deviation: str | None = None
    scale_U: str | None = None
    indication: str | None = None
    reference: str | None = None
    correction: str | None = None
    hysteresis: str | None = None
    surface_tension_mn_m: str | None = None
    density_kg_m3: str | None = None


class Conformity(BaseModel):
    """A result judged against its limits, which are in the result's unit, as printed.

    With `side` "upper" the deviation may be at most +`limit`, and with "lower" at least −`limit`.
    """

    rule: DecisionRule
    guard_band: str | None = None
    limit: str
    random_limit: str | None = None
    systematic: Verdict
    random: Verdict | None = None
    verdict: Verdict
    side: Side = "both"
    source: str | None = None
    random_source: str | None = None


class Histogram(BaseModel):
    """Equal bins from `low` to `high`; `outside` trials fell in the tails beyond them."""

    low: float
    high: float
    counts: list[int]
    outside: int


class ReportedMonteCarlo(BaseModel):
    mean: str
    u: str
    low: str
    high: str
    gum_low: str
    gum_high: str
    tolerance: str


class MonteCarlo(BaseModel):
    """JCGM 101: the probabilistically symmetric interval, and clause 8's test of the GUM's."""

    trials: int
    seed: int
    mean: float
    u: float
    low: float
    high: float
    gum_low: float
    gum_high: float
    tolerance: float
    confirms_gum: bool
    histogram: Histogram
    reported: ReportedMonteCarlo


class PointResult(BaseModel):
    """`U` is k·u before any CMC. With `interval` "monte-carlo", U covers that interval."""

    quantity: str
    value: float
    unit: str
    u: float
    dof: float | None
    k: float
    U: float
    cmc: float | None = None
    raised_to_cmc: bool = False
    reported: Reported
    budget: list[BudgetRow]
    nominal: float | None = None
    channel: int | None = None
    stage: Stage | None = None
    direction: Direction | None = None
    values: list[float] = Field(default_factory=list)
    n: int | None = None
    s: float | None = None
    cv_pct: float | None = None
    deviation: float | None = None
    water_density_at_reference: float | None = None
    conformity: Conformity | None = None
    interval: Literal["gum", "monte-carlo"] = "gum"
    temperature_c: float | None = None
    at: float | None = None
    anova: Anova | None = None
    monte_carlo: MonteCarlo | None = None
    further_conformity: list[Conformity] = Field(
        default_factory=list, description="Against other limits, such as the maker's"
    )

    @property
    def statements(self) -> list[Conformity]:
        return [self.conformity, *self.further_conformity] if self.conformity else []


class Condition(BaseModel):
    """A corrected influence quantity over the whole calibration, or `during` a part, as printed."""

    quantity: Literal["air-temperature", "pressure", "humidity", "liquid-temperature"]
    unit: str
    mean: str
    low: str
    high: str
    U: str
    during: Literal["in-air", "in-water"] | None = None


class ResultCorrelation(BaseModel):
    """The correlation coefficient between two of the results, named by their `quantity`."""

    quantities: tuple[str, str]
    r: float
    reported: str


class Sweep(BaseModel):
    """Over the swept range of the parameter `name`, U ≤ `intercept` + `slope`·parameter."""

    name: str
    unit: str
    intercept: str
    slope: str


class Result(BaseModel):
    method: str
    engine: str
    findings: list[Finding]
    results: list[PointResult]
    conditions: list[Condition] = Field(default_factory=list)
    correlations: list[ResultCorrelation] = Field(default_factory=list)
    sweep: Sweep | None = None
    sections: list[Section] = Field(
        default_factory=list,
        exclude_if=lambda sections: not sections,
        description="Further tables, such as a balance's eccentricity",
    )
