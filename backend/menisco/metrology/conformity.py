"""Statements of conformity, under the decision rules of ILAC-G8."""

from decimal import Decimal
from typing import Annotated, get_args

from pydantic import Field

from menisco.metrology.results import Conformity, DecisionRule, Reported, Verdict
from menisco.metrology.rounding import decimal, plain
from menisco.metrology.schema import NUMERIC, Schema

_BEST_TO_WORST: tuple[Verdict, ...] = get_args(Verdict)


class Decision(Schema):
    """`guard_band` is r in w = r·U. Simple acceptance has none."""

    rule: DecisionRule = "simple"
    guard_band: Annotated[float, Field(ge=0, le=10), NUMERIC] = 1.0

    def judge(self, reported: Reported, limit: float, random_limit: float | None) -> Conformity:
        """Decide on the printed figures, so that a reader of the certificate agrees.

        The random error is s, which has no U of its own, so it is simply held to its limit.
        """
        guarded = self.rule != "simple"
        band = decimal(self.guard_band) * Decimal(reported.U) if guarded else Decimal(0)
        systematic = self._verdict(abs(Decimal(reported.deviation or 0)), decimal(limit), band)
        random: Verdict | None = None
        if random_limit is not None:
            random = "pass" if Decimal(reported.s or 0) <= decimal(random_limit) else "fail"
        return Conformity(
            rule=self.rule,
            guard_band=plain(band) if guarded else None,
            limit=plain(limit),
            random_limit=None if random_limit is None else plain(random_limit),
            systematic=systematic,
            random=random,
            verdict=max(systematic, random or "pass", key=_BEST_TO_WORST.index),
        )

    def _verdict(self, error: Decimal, limit: Decimal, band: Decimal) -> Verdict:
        if error <= limit - band:
            return "pass"
        if self.rule != "four-outcome" or error > limit + band:
            return "fail"
        return "conditional-pass" if error <= limit else "conditional-fail"
