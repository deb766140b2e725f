"""A result as the certificate of a standard states it."""

from decimal import Decimal
from itertools import groupby
from typing import Any

from menisco.metrology.results import PointResult, Result
from menisco.metrology.rounding import plain


def final_points(result: Result) -> list[PointResult]:
    """After an adjustment, what was found before it no longer holds."""
    return [point for point in result.results if point.stage == "as-left"] or result.results


def certified(point: PointResult) -> dict[str, str | None]:
    """As printed, since that is what the certificate's reader would type."""
    reported = point.reported
    dof = None if reported.dof == "∞" else reported.dof
    return {"value": reported.value, "U": reported.U, "k": reported.k, "dof": dof}


def as_points(errors: list[PointResult]) -> dict[str, Any]:
    """Errors of indication, as the points of an indicating standard."""

    def nominal(point: PointResult) -> float:
        return point.nominal or 0.0

    unit = "%" if errors[0].unit == "%rh" else errors[0].unit
    points = [_point(list(same)) for _, same in groupby(sorted(errors, key=nominal), nominal)]
    return {"points_are": "error", "points": points, "at_unit": unit, "value_unit": unit}


def _point(same: list[PointResult]) -> dict[str, str | None]:
    """A standard is later read from either side, so a point measured rising and falling gives
    the mean of the two errors. Its U grows by half their difference, and so covers both.
    """
    places = [Decimal(each.reported.indication or each.reported.nominal or 0) for each in same]
    errors = [Decimal(each.reported.value) for each in same]
    worst = max(same, key=lambda each: Decimal(each.reported.U))
    stated = {
        "at": sum(places, Decimal(0)) / len(same),
        "value": sum(errors, Decimal(0)) / len(same),
        "U": Decimal(worst.reported.U) + (max(errors) - min(errors)) / 2,
    }
    return certified(worst) | {name: plain(figure) for name, figure in stated.items()}
