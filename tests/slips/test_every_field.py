"""No figure joins a record without someone deciding what is expected of it."""

import re
from pathlib import Path

import pytest

import menisco
from menisco.calibrations.sessions.readings import Readings, Series, Weighing
from menisco.calibrations.sessions.schemas import SessionPatch
from menisco.calibrations.water.schemas import WaterBatchIn
from menisco.core.i18n import catalogue
from menisco.records.instruments.schemas import InstrumentIn
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards.schemas import StandardCertificateIn, StandardIn

SCREENING = "".join(
    path.read_text(encoding="utf-8") for path in Path(menisco.__file__).parent.rglob("expected.py")
)
# The figures that another check looks after.
ELSEWHERE = {
    "range_min": "a point outside it is refused, and a standard's only narrows its certificate",
    "range_max": "the same; the weighings show an instrument's to be implausible",
    "reference_temperature_c": "volume-range and temperatures-apart",
    "correlation": "refused beyond ±1; a blank is no correlation, as the certificate states none",
    "points_pct": "it only lays out the blank grid",
    "conductivity_us_per_cm": "water-quality",
    "density": "compared with Tanaka's",
    "density_at_c": "the same",
    "nominal": "held to the instrument's range",
    "from_mark": "the same",
    "empty_g": "implausible, and the balance's certificate",
    "loaded_g": "the same",
    "temperature_c": "water-drift, and the thermometer's certificate",
    "air": "the ambient rules, and the sensors' certificates",
    "intervals": "each must lie within the range, and be coarser than the one before",
    "quantities": "each is a standard or an entry of its own, with the fields listed here",
    "shared_water": "its readings become the weighings' temperatures",
    "evaporation_blank": "the record of how the evaporation was found, which is what is screened",
    "series": "its own fields are listed",
    "weighings": "the same",
    "rows": "a blank cell is refused, and each figure is bounded by its method's own model",
    "readings": "the same",
    "artefact": "its kind declares the bounds of each value",
    "definition": "it is tried on an example before its first use",
    "coverage": "bounded by its schema, and printed",
    "rules": "they change no figure, and each revision is on record",
}


def figures_of(record):
    """The fields that take a decimal, or a record of their own."""
    fields = record.model_json_schema()["properties"]
    return [name for name, schema in fields.items() if re.search("'number'|\\$ref", str(schema))]


@pytest.mark.parametrize(
    "record",
    [
        InstrumentIn,
        StandardIn,
        StandardCertificateIn,
        ProcedureSettings,
        WaterBatchIn,
        SessionPatch,
        Readings,
        Series,
        Weighing,
    ],
)
def test_each_figure_is_screened_or_has_another_check(record):
    figures = figures_of(record)
    assert figures
    assert [
        n for n in figures if n not in ELSEWHERE and not re.search(rf"\b{n}\b", SCREENING)
    ] == []


def test_each_screened_figure_has_a_label():
    names = re.findall(r'(?:Expected|measured)\(\s*[^,()]+,\s*"([\w-]+)"', SCREENING)
    assert len(names) > 30
    assert {f"figure-{name}" for name in names} - catalogue().keys() == set()
