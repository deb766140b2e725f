"""Rules on a calibration by transfer. No guide was read for their limits, which catch slips."""

from collections.abc import Iterator
from statistics import median

from menisco.metrology.findings import finding
from menisco.metrology.methods.transfer import TransferPoint, VolumeTransfer
from menisco.metrology.results import Finding, PointResult, Result

__all__ = ["findings"]

# Fractions of the nominal volume.
_USUAL_ERROR, _POSSIBLE_ERROR, _USUAL_RANGE_OF_RUNS = 0.01, 0.05, 5e-4
_LARGEST_STEP_C = 3
# Of the neck's scale.
_USUAL_FACTOR, _POSSIBLE_FACTOR = (0.9, 1.1), (0.5, 2)


def findings(sheet: VolumeTransfer, result: Result) -> Iterator[Finding]:
    """The findings on `result`, computed from `sheet`."""
    for i, (point, own) in enumerate(zip(sheet.points, result.results, strict=False)):
        path = f"points.{i}.runs"
        slips = list(_slips(sheet, point, own, path))
        worst = [each for each in slips if each.severity == "error"] or slips
        yield from worst[:1] or _runs_apart(own, path)
        yield from _temperatures_apart(point, path)
        yield from _off_the_scale(sheet, point, path)
    if sheet.neck_scale:
        yield from _odd_factor(result.results[-1])


def _slips(
    sheet: VolumeTransfer, point: TransferPoint, result: PointResult, path: str
) -> Iterator[Finding]:
    each, nominal, unit = sheet.standard.volume.mean, point.nominal, sheet.unit
    rows = zip(point.runs, result.values, result.reported.values, strict=True)
    for i, (run, value, printed) in enumerate(rows):
        gap, field = abs(value - nominal), f"{path}.{i}"
        if gap <= min(_USUAL_ERROR * nominal, each / 2):
            continue
        if abs(point.fills * each - nominal) > gap / 2:
            yield finding(
                "implausible", "error", key="fills-do-not-fit", field=f"{field}.fills_c",
                count=point.fills, each=each, nominal=nominal, unit=unit,
            )  # fmt: skip
            continue
        cell = "reading" if abs(run.reading) > abs(run.added) else "added"
        yield finding(
            "implausible", "error" if gap > _POSSIBLE_ERROR * nominal else "warning",
            key="run-far-from-nominal", field=f"{field}.{cell}", value=printed, nominal=nominal,
            unit=unit,
        )  # fmt: skip


def _runs_apart(result: PointResult, path: str) -> Iterator[Finding]:
    """Three runs are too few for a test of outliers, so their range is held to a fixed limit."""
    values = result.values
    reading = sum(row.u for row in result.budget if row.source in ("meniscus", "added"))
    limit = max(_USUAL_RANGE_OF_RUNS * (result.nominal or 0), 4 * reading)
    if (span := max(values) - min(values)) > limit:
        place = max(range(len(values)), key=lambda i: abs(values[i] - median(values)))
        yield finding(
            "outlier", "warning", key="runs-apart", field=f"{path}.{place}.added",
            span=float(f"{span:.2g}"), limit=float(f"{limit:.2g}"), unit=result.unit,
        )  # fmt: skip


def _temperatures_apart(point: TransferPoint, path: str) -> Iterator[Finding]:
    for i, run in enumerate(point.runs):
        fill = max(run.fills_c, key=lambda t: abs(t - run.measure_c))
        if round(abs(fill - run.measure_c), 3) > _LARGEST_STEP_C:
            yield finding(
                "temperatures-apart", "warning", key="fill-far-from-measure",
                field=f"{path}.{i}.measure_c", fill=fill, measure=run.measure_c,
                limit=_LARGEST_STEP_C,
            )  # fmt: skip
            return


def _off_the_scale(sheet: VolumeTransfer, point: TransferPoint, path: str) -> Iterator[Finding]:
    """A level that was read on a part of the neck that has not been calibrated."""
    levels = [level.reading for level in sheet.neck_scale or []] or [0.0]
    for i, run in enumerate(point.runs):
        if run.reading and not min(levels) <= run.reading <= max(levels):
            field = f"{path}.{i}.reading"
            yield finding("neck-uncalibrated", "warning", field=field)
            return


def _odd_factor(neck: PointResult) -> Iterator[Finding]:
    if not _USUAL_FACTOR[0] <= neck.value <= _USUAL_FACTOR[1]:
        possible = _POSSIBLE_FACTOR[0] <= neck.value <= _POSSIBLE_FACTOR[1]
        yield finding(
            "implausible", "warning" if possible else "error", key="scale-factor-odd",
            field="neck_scale", value=neck.reported.value,
        )  # fmt: skip
