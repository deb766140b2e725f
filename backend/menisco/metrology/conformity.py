"""Statements of conformity, under the decision rules of ILAC-G8."""

from decimal import Decimal
from typing import Annotated, Self, get_args

from pydantic import Field, model_validator

from menisco.core.errors import invalid
from menisco.metrology.results import Conformity, DecisionRule, PointResult, Reported, Side, Verdict
from menisco.metrology.rounding import decimal, plain, significant
from menisco.metrology.schema import NUMERIC, NonNegative, Positive, Schema, text

__all__ = ["Decision", "LimitSource", "Limited", "Specification", "in_percent"]

_BEST_TO_WORST: tuple[Verdict, ...] = get_args(Verdict)


LimitSource = Annotated[str, text(300, 1)]


def in_percent(limit: str, nominal: str) -> str:
    """`limit` as a percentage of the `nominal` value tested, to three digits at most.

    >>> in_percent("8", "1000"), in_percent("8", "100"), in_percent("0.1", "30")
    ('0.8', '8', '0.333')

    It is empty where the value is not above zero.
    """
    if Decimal(nominal) <= 0:
        return ""
    return plain(significant(100 * Decimal(limit) / Decimal(nominal), 3).normalize())


class Specification(Schema):
    """One source's limits for a point. Only a one-sided `limit` may be zero."""

    limit: NonNegative
    side: Side = "both"
    random_limit: Positive | None = None
    source: LimitSource | None = None
    random_source: LimitSource | None = None

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.side == "both" and not self.limit:
            raise invalid("value-greater-than", "limit", gt=0)
        return self


class Decision(Schema):
    """`guard_band` is r in w = r·U. Simple acceptance has none."""

    rule: DecisionRule = "simple"
    guard_band: Annotated[float, Field(ge=0, le=10), NUMERIC] = 1.0

    def judge(self, reported: Reported, limit: float, random_limit: float | None) -> Conformity:
        """`reported` against `limit` on both sides and against `random_limit`, with no source
        named.
        """
        return self.against(reported, Specification(limit=limit, random_limit=random_limit))

    def against(self, reported: Reported, limits: Specification) -> Conformity:
        """Judge the printed figures `reported` by `limits`, as a reader would (ILAC-G8 4).

        The random error is s, which has no U of its own, so it is simply held to its limit.
        """
        guarded = self.rule != "simple"
        band = decimal(self.guard_band) * Decimal(reported.U) if guarded else Decimal(0)
        deviation = Decimal(reported.deviation or 0)
        error = {"both": abs(deviation), "upper": deviation, "lower": -deviation}[limits.side]
        systematic = self._verdict(error, decimal(limits.limit), band)
        random: Verdict | None = None
        if limits.random_limit is not None:
            random = "pass" if Decimal(reported.s or 0) <= decimal(limits.random_limit) else "fail"
        return Conformity(
            **limits.model_dump(include={"side", "source", "random_source"}),
            rule=self.rule,
            guard_band=plain(band) if guarded else None,
            limit=plain(limits.limit),
            random_limit=None if limits.random_limit is None else plain(limits.random_limit),
            systematic=systematic,
            random=random,
            verdict=max(systematic, random or "pass", key=_BEST_TO_WORST.index),
        )

    def state(self, result: PointResult, point: "Limited") -> None:
        """Give `result` one statement for each source of the limits of `point`."""
        if statements := [self.against(result.reported, one) for one in point.specifications()]:
            result.conformity, *result.further_conformity = statements

    def _verdict(self, error: Decimal, limit: Decimal, band: Decimal) -> Verdict:
        if error <= limit - band:
            return "pass"
        if self.rule != "four-outcome" or error > limit + band:
            return "fail"
        return "conditional-pass" if error <= limit else "conditional-fail"


class Limited(Schema):
    """A point with its limits of error, in the unit of its result."""

    limit: NonNegative | None = None
    random_limit: Positive | None = None
    limit_side: Side = "both"
    limit_source: LimitSource | None = None
    random_limit_source: LimitSource | None = None
    further_limits: list[Specification] = Field(default=[], max_length=20)

    @model_validator(mode="after")
    def _has_limits_that_can_be_met(self) -> Self:
        if self.limit == 0 and self.limit_side == "both":
            raise invalid("value-greater-than", "limit", gt=0)
        if self.further_limits and self.limit is None:
            raise invalid("field-needs", "limit", given="further_limits", missing="limit")
        return self

    def specifications(self) -> list[Specification]:
        if self.limit is None:
            return []
        first = Specification(
            limit=self.limit,
            side=self.limit_side,
            random_limit=self.random_limit,
            source=self.limit_source,
            random_source=self.random_limit_source,
        )
        return [first, *self.further_limits]
