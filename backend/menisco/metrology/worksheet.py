"""What every method's worksheet has, and what every method returns."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from menisco.core.errors import invalid
from menisco.metrology.coverage import USUAL_COVERAGE
from menisco.metrology.estimates import WeightsDensity
from menisco.metrology.other_terms import MOST_TERMS, OtherTerm
from menisco.metrology.results import (
    Condition,
    Finding,
    PointResult,
    Result,
    ResultCorrelation,
    Sweep,
)
from menisco.metrology.rules.limits import MONTE_CARLO_SHARE, RuleLimits
from menisco.metrology.schema import NUMERIC, WHOLE, NonNegative, Schema
from menisco.metrology.sections import Section
from menisco.metrology.standards import Balance

__all__ = ["MOST_TRIALS", "BaseWorksheet", "Outcome", "Reporting", "Trials", "WeighingWorksheet"]

MOST_TRIALS = 10**7


class Reporting(Schema):
    """`cmc` is in the result's unit."""

    coverage: Annotated[float, Field(ge=0.5, le=0.9999), NUMERIC] = USUAL_COVERAGE
    round: Literal["nearest", "up"] = "nearest"
    cmc: NonNegative | None = None
    interval: Literal["gum", "monte-carlo"] = "gum"


class Trials(Schema):
    trials: Annotated[int, Field(ge=1000, le=MOST_TRIALS), WHOLE] = 10**6
    seed: Annotated[int, Field(ge=0, lt=2**64), WHOLE] = 1


@dataclass
class Outcome:
    results: list[PointResult]
    findings: list[Finding] = field(default_factory=list)
    conditions: list[Condition] = field(default_factory=list)
    correlations: list[ResultCorrelation] = field(default_factory=list)
    sweep: Sweep | None = None
    sections: list[Section] = field(default_factory=list)


class BaseWorksheet(Schema):
    """A method subclasses this with a literal `method`, its own fields, and `compute`."""

    monte_carlo_smaller: ClassVar[float] = MONTE_CARLO_SHARE
    """By what share Monte Carlo's U may fall short of the GUM's before that is remarked on."""

    method: str
    reporting: Reporting = Field(default_factory=Reporting)
    monte_carlo: Trials | None = None
    other_terms: list[OtherTerm] = Field(default=[], max_length=MOST_TERMS)

    @model_validator(mode="after")
    def _names_each_term_once(self) -> Self:
        seen = set()
        for i, term in enumerate(self.other_terms):
            if (key := (term.name, term.relative, term.range, term.quantity)) in seen:
                raise invalid("term-repeated", f"other_terms.{i}.name", name=term.name)
            seen.add(key)
        return self

    @model_validator(mode="after")
    def _runs_the_trials_it_reports(self) -> Self:
        if self.reporting.interval == "monte-carlo" and not self.monte_carlo:
            self.monte_carlo = Trials()
        return self

    def compute(self) -> Outcome:
        raise NotImplementedError

    def own_findings(self, result: Result) -> Iterable[Finding] | None:
        """The findings of the method's own rules on `result`. None says that it has no rules.

        A method that weighs registers its `facts_of` instead, and gets the guidance's rules.
        """
        return None


class WeighingWorksheet(BaseWorksheet):
    """A method that rests on a balance. `rules` holds the limits behind its findings."""

    balance: Balance
    weights_density: WeightsDensity
    tare_load_g: NonNegative = 0.0
    rules: RuleLimits = Field(default_factory=RuleLimits)
