"""The inputs of a comparison: those of a budget, readings, and certified artefacts."""

from dataclasses import replace
from math import fsum
from typing import Annotated, Self

from pydantic import Field, model_validator

from menisco.core.errors import invalid
from menisco.metrology import type_a
from menisco.metrology.estimates import Certified, Estimate
from menisco.metrology.methods.budget import BudgetInput
from menisco.metrology.schema import Number, Positive
from menisco.metrology.sources import Source, rectangular, repeatability, total
from menisco.metrology.standards import Standard

__all__ = ["ComparisonInput"]


class ComparisonInput(BudgetInput):
    """A budget's input, or one of two further forms.

    `readings` give their mean; with a `standard` they are corrected, and take its terms. `pieces`
    are artefacts that are used together, and give their sum. The model receives the input's value
    times `factor`, which converts its unit.
    """

    readings: Annotated[list[Number], Field(min_length=1, max_length=200)] | None = None
    standard: Standard | None = None
    pieces: Annotated[list[Certified], Field(min_length=1, max_length=50)] | None = None
    factor: Positive = 1.0

    def forms(self) -> list[str]:
        """The fields given that each state an uncertainty."""
        return super().forms() + [n for n in ("readings", "pieces") if getattr(self, n)]

    @model_validator(mode="after")
    def _takes_its_value_once(self) -> Self:
        if self.standard and not self.readings:
            raise invalid("field-needs", "readings", given="standard", missing="readings")
        form = "readings" if self.readings else "pieces" if self.pieces else None
        for name in ("value", "dof", "reliability") if form else ():
            if getattr(self, name) is not None:
                raise invalid("fields-exclusive", name, first=form, second=name)
        return self

    def repeats(self, path: str) -> list[float]:
        """Each corrected reading or observation of the input that stands at `path`."""
        if self.standard and self.readings:
            correct = self.standard.corrected
            return [correct(x, f"{path}.readings.{i}") for i, x in enumerate(self.readings)]
        return self.readings or self.observations or []

    def evaluated(self, unit: str, repeats: list[float], *, scatter: bool) -> Source:
        """As a source in `unit`. Without `scatter`, its `repeats` give no term of their own."""
        label = self.label or self.name
        if self.pieces:
            return replace(self._together(unit), label=label)
        if not repeats:
            return self.source(self.name, unit, label)
        if scatter and not self.standard and len(repeats) > 1:
            stated = self if self.observations else Estimate(observations=repeats)
            return stated.source(self.name, unit, label)
        terms = self.standard.terms(self.readings or [], unit) if self.standard else []
        if scatter and len(repeats) > 1:
            terms.append(repeatability(unit, [repeats]))
        return replace(total(self.name, type_a.mean(repeats), unit, terms), label=label)

    def _together(self, unit: str) -> Source:
        """Pieces of one set were calibrated alike, so their uncertainties add linearly.

        That is the sum of fully correlated terms (GUM 5.2.2, note 1).
        """
        pieces = self.pieces or []
        if len(pieces) == 1:
            return pieces[0].source(self.name, unit)
        certified = [Estimate.source(piece, "calibration", unit) for piece in pieces]
        calibration = replace(
            max(certified, key=lambda source: source.u),
            estimate=0.0,
            u=fsum(source.u for source in certified),
            dof=min(source.dof for source in certified),
        )
        drift = rectangular("drift", unit, fsum(piece.drift or 0.0 for piece in pieces))
        value = fsum(source.estimate for source in certified)
        return total(self.name, value, unit, [calibration, drift])
