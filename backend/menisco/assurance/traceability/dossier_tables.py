"""The dossier's figures as spreadsheets."""

from collections.abc import Iterator

from menisco.calibrations.bench import Bench
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.sessions.readings import Readings
from menisco.core.i18n import Language, translate
from menisco.exchange.exports import results, writers
from menisco.exchange.exports.tables import compact, figure, term
from menisco.metrology.results import Result


def spreadsheets(
    certificate: Certificate,
    session: CalibrationSession,
    result: Result,
    language: Language,
    bench: Bench | None = None,
) -> Iterator[tuple[str, bytes]]:
    """One workbook, and each of its sheets as CSV."""
    readings, unit = Readings.read(session.readings), (session.worksheet or {}).get("unit")
    parts = {
        "results": [*results.result_rows(result, language, results.about(certificate, language))],
        "budget": [*results.budget_rows(result, language)],
        "readings": [*results.reading_rows(readings, unit, language, bench)],
    }
    tables = {name: compact(name, language, rows) for name, rows in parts.items()}
    # Their rows are generators, and are written twice.
    tables = {name: table._replace(rows=list(table.rows)) for name, table in tables.items()}
    tables["air"] = _air(readings, language)
    portuguese = language != "en"
    yield "figures.xlsx", writers.as_xlsx(tables.values(), day_first=portuguese)
    for name, table in tables.items():
        yield f"{name}.csv", writers.as_csv(table, decimal_comma=portuguese)


def _air(readings: Readings, language: Language) -> writers.Table:
    columns = ("temperature_c", "pressure_hpa", "humidity_pct")
    headers = [translate(f"dossier-air-{name}", language) for name in columns]
    rows = [[figure(getattr(reading, name)) for name in columns] for reading in readings.air]
    if any(reading.medium for reading in readings.air):
        headers.append(translate("export-column-medium", language))
        for row, reading in zip(rows, readings.air, strict=True):
            row.append(term("export-medium", reading.medium, language))
    return writers.Table(translate("dossier-air", language), headers, rows)
