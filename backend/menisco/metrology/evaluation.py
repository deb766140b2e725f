"""From measurands to results: propagate, expand, check by Monte Carlo, and round."""

from collections.abc import Sequence
from decimal import Decimal
from math import inf

from menisco.metrology import type_a
from menisco.metrology.coverage import coverage_factor
from menisco.metrology.measurand import Measurand
from menisco.metrology.other_terms import with_terms
from menisco.metrology.propagation import Propagation, budget, propagate
from menisco.metrology.results import PointResult, Reported
from menisco.metrology.rounding import (
    decimal,
    digits,
    places,
    plain,
    printed_dof,
    significant,
    to_match,
)
from menisco.metrology.worksheet import BaseWorksheet

__all__ = ["add_error", "add_nominal", "add_repeats", "evaluate"]


def evaluate(measurands: Sequence[Measurand], worksheet: BaseWorksheet) -> list[PointResult]:
    """One result for each of `measurands`, reported as `worksheet` asks.

    Give all of a worksheet's at once: they share a work limit.
    """
    measurands = [with_terms(measurand, worksheet.other_terms) for measurand in measurands]
    if worksheet.monte_carlo:
        from menisco.metrology.monte_carlo import check_work

        check_work(measurands, worksheet.monte_carlo.trials)
    propagations = [propagate(measurand) for measurand in measurands]
    return [_result(*pair, worksheet) for pair in zip(measurands, propagations, strict=True)]


def add_repeats(result: PointResult, values: Sequence[float]) -> None:
    """Record in `result` the single `values` and their scatter, printed one digit finer."""
    s = type_a.standard_deviation(values)
    result.values, result.n, result.s = list(values), len(values), s
    expanded = significant(Decimal(result.reported.U))
    result.reported.values = [to_match(value, expanded, extra=1) for value in values]
    result.reported.s = digits(s)
    if result.value and (cv_pct := 100 * s / abs(result.value)) < inf:
        result.cv_pct, result.reported.cv_pct = cv_pct, digits(cv_pct)


def add_nominal(result: PointResult, nominal: float) -> None:
    """Record in `result` its `nominal` value, and its deviation from it."""
    result.nominal, result.deviation = nominal, result.value - nominal
    reported, exact = result.reported, decimal(nominal)
    # From the printed value, so that the certificate's columns subtract.
    deviation, expanded = Decimal(reported.value) - exact, significant(Decimal(reported.U))
    reported.nominal, reported.deviation = plain(exact), to_match(deviation, expanded)
    if exact > 0:
        share = significant(100 * expanded / exact)
        reported.deviation_pct = to_match(100 * deviation / exact, share)


def add_error(result: PointResult, nominal: float) -> None:
    """For a `result` that is itself the error at the `nominal` value, and so is what is judged."""
    result.nominal, result.deviation = nominal, result.value
    result.reported.nominal, result.reported.deviation = plain(nominal), result.reported.value
    # The scatter as a share of an error says nothing.
    result.cv_pct = result.reported.cv_pct = None


def _result(measurand: Measurand, gum: Propagation, worksheet: BaseWorksheet) -> PointResult:
    reporting = worksheet.reporting
    k = coverage_factor(gum.dof, reporting.coverage)
    expanded = k * gum.u
    simulation = None
    if worksheet.monte_carlo:
        from menisco.metrology.monte_carlo import simulate

        simulation = simulate(measurand, gum, expanded, worksheet.monte_carlo, reporting.coverage)
        if reporting.interval == "monte-carlo":
            # The interval need not be centred on the value: ±U covers its farther end.
            expanded = max(gum.value - simulation.low, simulation.high - gum.value)
            k = expanded / gum.u if gum.u else k

    calculated = significant(expanded, up=reporting.round == "up")
    cmc = reporting.cmc if measurand.cmc is None else measurand.cmc
    floor = significant(cmc or 0.0, up=True)
    printed = max(calculated, floor)
    return PointResult(
        quantity=measurand.quantity,
        value=gum.value,
        unit=measurand.unit,
        u=gum.u,
        dof=gum.dof if gum.dof < inf else None,
        k=k,
        U=expanded,
        cmc=cmc or None,
        raised_to_cmc=floor > calculated,
        reported=Reported(
            value=to_match(gum.value, printed),
            U=plain(printed),
            k=places(k, 2),
            dof=printed_dof(gum.dof),
            u=digits(gum.u, 3),
            coverage_pct=plain(100 * reporting.coverage),
            U_calculated=plain(calculated),
            cmc=plain(floor) if cmc else None,
        ),
        budget=budget(measurand, gum),
        interval=reporting.interval,
        anova=next((source.anova for source in measurand.sources if source.anova), None),
        monte_carlo=simulation,
    )
