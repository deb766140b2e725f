"""A certificate of each density method, made with a pycnometer and a sinker calibrated here."""

import uuid
from typing import Any

from menisco.calibrations.certificates import own_standards
from menisco.calibrations.certificates.models import Certificate
from menisco.demo.example import Example
from menisco.demo.laboratory import indicator
from menisco.demo.published import worksheet
from menisco.demo.volumes import AIR
from menisco.metrology.rounding import places, plain
from menisco.records.standards.models import Standard
from menisco.records.standards.schemas import OwnCertificateIn

ORDER = 40

PYCNOMETER_FULL_G = ("81.1781", "81.1772", "81.1790", "81.1768", "81.1779")
METER_CORRECTIONS = {"0.7": "0.000012", "1.0": "-0.000004", "1.3": "-0.000018"}


def fill(example: Example) -> None:
    _pycnometry(example, _own_pycnometer(example))
    platinum = worksheet("ramalho-fructose-direct")["thermometer"]
    bench = example.standards | {
        "liquid_thermometer": indicator(example, "liquid_thermometer", "TER-21", platinum)
    }
    _hydrostatic(example, bench | {"sinker": _own_sinker(example, bench)})
    points = [{"at": at, "value": value, "U": "0.00003"} for at, value in METER_CORRECTIONS.items()]
    example.standard(
        {"points_are": "correction", "points": points},
        kind="density-meter",
        name=example.text("demo-density-meter"),
        identification="DEN-01",
        resolution="0.000001",
        drift="0.00001",
    )


def _own_pycnometer(example: Example) -> uuid.UUID:
    item = example.instrument(
        "own",
        kind="pycnometer",
        identification="PIC-50",
        unit="mL",
        range_max="50",
        material="borosilicate",
    )
    procedure = _procedure(
        example, "EX-21", "gravimetric-volume", "glassware-contain", example.standards, repeats=5
    )
    weighings = [
        {"empty_g": "31.2046", "loaded_g": full, "temperature_c": "20.05"}
        for full in PYCNOMETER_FULL_G
    ]
    series = [{"nominal": "50", "weighings": weighings}]
    certificate = _issue(example, item, procedure, 20, "synthesised", AIR, series)
    name = example.text("kind-pycnometer")
    return _adopt(example, certificate, "pycnometer", name, "PIC-50", ["0.00001"])


def _pycnometry(example: Example, pycnometer: uuid.UUID) -> None:
    sheet, standards = worksheet("pycnometer-water"), example.standards | {"pycnometer": pycnometer}
    procedure = _procedure(
        example, "EX-22", "pycnometer-density", "pycnometry", standards, repeats=5
    )
    series = [_series(sheet["weighings"], "liquid_c", 2)]
    sample = _sample(example, "a", "AM-01", "water")
    _issue(example, sample, procedure, 15, "synthesised", sheet["air"]["readings"], series)


def _own_sinker(example: Example, standards: dict[str, uuid.UUID]) -> uuid.UUID:
    sheet, name = worksheet("ramalho-sinker-1"), example.text("demo-density-sphere")
    expansion = [plain(coefficient) for coefficient in sheet["expansion"]]
    item = example.instrument(
        "own",
        kind="sinker",
        identification="ESF-01",
        description=name,
        expansion_per_c=expansion[0],
    )
    procedure = _procedure(
        example,
        "EX-23",
        "sinker-calibration",
        "sinker",
        standards,
        repeats=5,
        water_air_saturated=True,
    )
    # The thesis weighs in air by substitution. Here the same weighing is direct.
    weights_g = sheet["in_air"]["reference_weights_g"]["value"]
    in_air = [row | {"empty_g": row["empty_g"] - weights_g} for row in sheet["in_air"]["weighings"]]
    series = [
        _series(in_air) | {"medium": "air"},
        _series(sheet["in_water"]["runs"][0], "water_c", 3) | {"medium": "water"},
    ]
    air = [reading | {"medium": medium} for medium in ("air", "water") for reading in AIR]
    certificate = _issue(example, item, procedure, 18, "ramalho", air, series)
    return _adopt(example, certificate, "sinker", name, "ESF-01", expansion)


def _hydrostatic(example: Example, standards: dict[str, uuid.UUID]) -> None:
    procedure = _procedure(
        example, "EX-24", "hydrostatic-density", "hydrostatic", standards, repeats=2, runs=10
    )
    series = [_series(run, "liquid_c", 3) for run in worksheet("ramalho-fructose-direct")["runs"]]
    _issue(
        example, _sample(example, "b", "AM-02", "fructose"), procedure, 12, "ramalho", AIR, series
    )


def _procedure(
    example: Example,
    code: str,
    method: str,
    preset: str,
    standards: dict[str, uuid.UUID],
    **settings: Any,
) -> uuid.UUID:
    return example.procedure(
        code=code,
        method=method,
        title=example.text(f"preset-{preset}"),
        identification=example.text(f"preset-method-{method}"),
        settings={"standards": standards, "budget_annex": True, **settings},
    )


def _sample(example: Example, customer: str, identification: str, liquid: str) -> uuid.UUID:
    description = example.text(f"demo-density-{liquid}")
    return example.instrument(
        customer, kind="liquid-sample", identification=identification, description=description
    )


def _series(rows: list[dict[str, float]], temperature: str = "", shown: int = 0) -> dict[str, Any]:
    weighings = [
        {name: places(row[name], 4) for name in ("empty_g", "loaded_g")}
        | ({"temperature_c": places(row[temperature], shown)} if temperature else {})
        for row in rows
    ]
    return {"weighings": weighings}


def _issue(
    example: Example,
    item: uuid.UUID,
    procedure: uuid.UUID,
    days_ago: int,
    origin: str,
    air: list[dict[str, Any]],
    series: list[dict[str, Any]],
) -> Certificate:
    draft = example.draft(
        item,
        procedure,
        calibrated_on=example.days_ago(days_ago),
        remarks=example.text(f"demo-density-{origin}"),
        readings={"air": air, "series": series},
    )
    return example.issue(draft)


def _adopt(
    example: Example,
    certificate: Certificate,
    kind: str,
    name: str,
    identification: str,
    expansion: list[str],
) -> uuid.UUID:
    """Registers a standard whose certificate is the one just issued."""
    standard = example.standard(
        None, kind=kind, name=name, identification=identification, expansion=expansion
    )
    with example.acting("technician") as db:
        given = OwnCertificateIn(certificate_id=certificate.id)
        own_standards.adopt(db, db.fetch(Standard, standard), given)
    return standard
