"""What a calculation returns. Stored results are read back through these models."""

from typing import Any, Literal

from pydantic import BaseModel, Field

Severity = Literal["error", "warning"]
Stage = Literal["as-found", "as-left"]
DecisionRule = Literal["simple", "guard-band", "four-outcome"]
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


class BudgetRow(BaseModel):
    """One source of uncertainty. `share` is its fraction of the variance; infinite ν is None."""

    source: str
    label: str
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


class Reported(BaseModel):
    """The figures as they are printed: plain decimals with a point."""

    value: str
    U: str
    k: str
    dof: str
    u: str
    nominal: str | None = None
    deviation: str | None = None
    deviation_pct: str | None = None
    s: str | None = None
    cv_pct: str | None = None
    meniscus: str | None = None
    water_density_at_reference: str | None = None
    temperature_c: str | None = None
    temperature_U: str | None = None


class Conformity(BaseModel):
    """A result judged against its limits, which are in the result's unit, as printed."""

    rule: DecisionRule
    guard_band: str | None = None
    limit: str
    random_limit: str | None = None
    systematic: Verdict
    random: Verdict | None = None
    verdict: Verdict


class PointResult(BaseModel):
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
    values: list[float] = Field(default_factory=list)
    n: int | None = None
    s: float | None = None
    cv_pct: float | None = None
    deviation: float | None = None
    water_density_at_reference: float | None = None
    conformity: Conformity | None = None


class Condition(BaseModel):
    """A corrected influence quantity over the whole calibration, as printed."""

    quantity: Literal["air-temperature", "pressure", "humidity", "liquid-temperature"]
    unit: str
    mean: str
    low: str
    high: str
    U: str


class Result(BaseModel):
    method: str
    engine: str
    findings: list[Finding]
    results: list[PointResult]
    conditions: list[Condition] = Field(default_factory=list)
