"""Results, budgets and raw readings as tables. Nothing is rounded here."""

from collections.abc import Iterator
from typing import Any

from menisco.calibrations.bench import Bench
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.readings import Readings
from menisco.core.i18n import Language
from menisco.exchange.exports.tables import Row, figure, term
from menisco.metrology.engine import localised
from menisco.metrology.results import BudgetRow, Conformity, PointResult, Result
from menisco.records.instruments.kinds import ML_IN

_REPORTED = ("deviation", "deviation_pct", "U", "k", "dof", "s", "cv_pct")
_OF_A_COMPARISON = ("reference", "indication", "hysteresis")


def about(certificate: Certificate, language: Language) -> Row:
    """As certified, whatever the records say now."""
    return {
        "number": certificate.number,
        "status": term("export-status", certificate.status, language),
        "customer": certificate.content["customer"]["name"],
        "identification": certificate.content["item"]["identification"],
        "calibrated_on": certificate.calibrated_on,
    }


def _nominal_in(unit: str | None) -> str:
    """The column: only a volume is headed as one."""
    return "nominal" if unit is None or unit in (*ML_IN, "uL", "cm³") else "nominal_value"


def _point(point: PointResult, language: Language) -> Row:
    return {
        "quantity": term("quantity", point.quantity, language),
        "stage": term("certificate", point.stage, language),
        "direction": term("direction", point.direction, language),
        "channel": point.channel,
        _nominal_in(point.unit): figure(point.reported.nominal),
        "from_mark": figure(point.reported.from_mark),
        "parameter": figure(point.reported.at),
    }


def result_rows(result: Result, language: Language, context: Row) -> Iterator[Row]:
    """The figures as they are reported, and then the unrounded ones."""
    for point in result.results:
        judged = point.conformity
        yield {
            **context,
            **_point(point, language),
            "value": figure(point.reported.value),
            "unit": point.unit,
            **{name: figure(getattr(point.reported, name)) for name in _REPORTED},
            **{
                name: figure(own)
                for name in _OF_A_COMPARISON
                if (own := getattr(point.reported, name))
            },
            "at_temperature": figure(point.reported.temperature_c),
            "n": point.n,
            "cmc": figure(point.reported.cmc),
            "error_limit": figure(judged.limit if judged else None),
            "random_error_limit": figure(judged.random_limit if judged else None),
            "verdict": term("certificate-verdict", judged.verdict if judged else None, language),
            "unrounded": point.value,
            "combined_u": point.u,
            "limit_side": term("export-side", _one_side(judged), language),
            "further_verdicts": "; ".join(
                f"{each.source}: {term('certificate-verdict', each.verdict, language)}"
                for each in point.further_conformity
            ),
        }


def _one_side(judged: Conformity | None) -> str | None:
    return judged.side if judged and judged.side != "both" else None


def budget_rows(result: Result, language: Language) -> Iterator[Row]:
    """A source's parts follow it with `part` filled in, so sums take the rows where it is blank."""
    for point in localised(result, language).results:
        for source in point.budget:
            for part, row in (("", source), *_parts(source)):
                yield {
                    **_point(point, language),
                    "source": source.label,
                    "part": part or None,
                    "estimate": row.estimate,
                    "unit": row.unit or None,
                    "distribution": term("distribution", row.distribution, language),
                    "u": row.u,
                    "sensitivity": row.sensitivity,
                    "contribution": row.contribution,
                    "result_unit": point.unit,
                    "share_pct": 100 * row.share,
                    "dof": "∞" if row.dof is None else row.dof,
                }


def _parts(row: BudgetRow, above: str = "") -> Iterator[tuple[str, BudgetRow]]:
    for part in row.parts:
        yield above + part.label, part
        yield from _parts(part, f"{above}{part.label} › ")


def _answers(own: dict[str, Any]) -> Row:
    """The method's own fields, as text."""

    def text(value: Any) -> str:
        if isinstance(value, dict):
            return "; ".join(f"{name} = {part}" for name, part in value.items())
        return "; ".join(value) if isinstance(value, list) else str(value)

    return {f"figure-{name}": text(value) for name, value in own.items()}


def reading_rows(
    readings: Readings, unit: str | None, language: Language, bench: Bench | None = None
) -> Iterator[Row]:
    """As they were entered, with where each came from. Excluded ones are there too."""
    headings = _own_headings(bench, unit) if bench else {}
    for row in _reading_rows(readings, unit, language):
        yield {headings.get(name, name): cell for name, cell in row.items()}


def _own_headings(bench: Bench, unit: str | None) -> dict[str, str]:
    """Those that the laboratory worded, in place of the keys of messages."""
    named = [(f"reading-{one.name}", one.label, one.unit) for one in bench.columns]
    named += [(f"figure-{f.name}", f.label, f.unit) for f in (*bench.fields, *bench.series_fields)]
    headings: dict[str, str] = {}
    for key, label, own in (each for each in named if each[1]):
        heading = f"{label} ({(unit if own is None else own) or 1})"
        headings[key] = f"{heading}, {key}" if heading in headings.values() else heading
    return headings


def _reading_rows(readings: Readings, unit: str | None, language: Language) -> Iterator[Row]:
    for number, series in enumerate(readings.series, 1):
        for row in (row for row in series.rows if row.cells):
            yield {
                "series": number,
                "table": term("table", series.table, language),
                "stage": term("certificate", series.stage, language),
                "direction": term("direction", series.direction, language),
                _nominal_in(unit): figure(series.nominal),
                "unit": unit if series.nominal else None,
                **{f"reading-{name}": figure(cell) for name, cell in row.cells.items()},
                **_answers(readings.own | series.own),
                "excluded_reason": row.excluded_reason,
            }
        shared = series.shared_water or ()
        for weighing in series.weighings:
            cells = {name: getattr(weighing, name) for name in ("empty_g", "loaded_g")}
            cells["temperature_c"] = weighing.temperature_c
            if not any(cells.values()):
                continue
            origins = {str(name): origin for name, origin in weighing.origins.items()}
            yield {
                "series": number,
                "stage": term("certificate", series.stage, language),
                "channel": series.channel,
                "medium": term("export-medium", series.medium, language),
                _nominal_in(unit): figure(series.nominal),
                "from_mark": figure(series.from_mark),
                "unit": unit if series.nominal else None,
                **{name: figure(value) for name, value in cells.items()},
                "reference_weights_g": figure(weighing.reference_weights_g),
                **{f"shared_{name}": figure(value) for name, value in shared},
                **{
                    f"{name}_origin": term("export-origin", origins.get(name, "typed"), language)
                    if value
                    else None
                    for name, value in cells.items()
                },
                **_answers(readings.own | series.own),
                "excluded_reason": weighing.excluded_reason,
            }
