"""Whether Monte Carlo disagrees with the GUM by enough to matter on a certificate."""

from collections.abc import Iterator
from decimal import Decimal

from menisco.metrology.findings import finding
from menisco.metrology.results import Finding, Result
from menisco.metrology.rounding import plain, significant
from menisco.metrology.rules.limits import MONTE_CARLO_SHARE
from menisco.metrology.worksheet import BaseWorksheet, WeighingWorksheet

__all__ = ["disagreements"]


def disagreements(sheet: BaseWorksheet, result: Result) -> Iterator[Finding]:
    """The points of `result` whose Monte Carlo run departs too far for the limits in `sheet`.

    JCGM 101's test (8.2) fails over differences too small to print, so it is not enough. The U that
    Monte Carlo gives must also differ from the GUM's by more than the stated share, both before and
    after rounding and the CMC.
    """
    larger, smaller = MONTE_CARLO_SHARE, sheet.monte_carlo_smaller
    if isinstance(sheet, WeighingWorksheet):
        larger, smaller = sheet.rules.monte_carlo_larger, sheet.rules.monte_carlo_smaller
    for number, point in enumerate(result.results, 1):
        run = point.monte_carlo
        if not run or run.confirms_gum or point.interval != "gum":
            continue
        simulated = max(point.value - run.low, run.high - point.value)
        rounded = significant(simulated, up=sheet.reporting.round == "up")
        printed = max(rounded, Decimal(point.reported.cmc or 0))
        share = larger if simulated > point.U else smaller
        pairs = (simulated, point.U), (float(printed), float(point.reported.U))
        if all(abs(theirs - ours) > share * ours for theirs, ours in pairs):
            yield finding(
                "monte-carlo-disagrees",
                "warning",
                key="monte-carlo-changes-u",
                clause="JCGM 101, 8.2",
                field="monte_carlo",
                number=number,
                unit=point.unit,
                U=point.reported.U,
                simulated=plain(printed),
                share=100 * share,
                **run.reported.model_dump(exclude={"mean", "u"}),
            )
