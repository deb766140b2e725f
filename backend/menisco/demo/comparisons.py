"""Defined methods: a density meter, a pressure gauge, and a thermometer of our own.

All readings are synthesised, and the CMCs are made up for the example.
"""

import uuid
from typing import Any

from menisco.calibrations.budgets import service as budgets
from menisco.calibrations.budgets.schemas import BudgetIn
from menisco.calibrations.certificates import own_standards
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.scope import service as scope
from menisco.calibrations.scope.models import ScopeEntry
from menisco.calibrations.scope.schemas import ScopeEntryIn, ScopeEntryPatch
from menisco.demo.example import Example
from menisco.demo.volumes import AIR
from menisco.methods.comparison import trial
from menisco.methods.comparison.schemas import TrialIn
from menisco.records.procedures.models import Procedure
from menisco.records.standards.models import Standard
from menisco.records.standards.schemas import OwnCertificateIn

ORDER = 44

Series = dict[str, Any]


def fill(example: Example) -> None:
    _density_meter(example)
    _pressure_gauge(example)
    _thermometer(example)


def _density_meter(example: Example) -> None:
    liquids = {
        "reference_liquid": _liquid(example, "LIQ-H2O", "water", "0.998207", "0.00021"),
        "reference_liquid_2": _liquid(example, "LIQ-C12", "dodecane", "0.748760", "0.00097"),
    }
    cell = {"own": {"t": "20.01"}}
    series = [
        _series("0.7488", i="0.74879 0.74880 0.74879 0.74881 0.74880") | cell,
        _series("0.9982", i="0.99824 0.99822 0.99824 0.99825 0.99825") | cell,
    ]
    item = _scale("density-meter", "DD-01", "g/cm³", "0", "3", "0.00001", "0.0001")
    entry = {"service": "density-meter", "range_min": "0.6", "range_max": "2", "a": "0.00003"}
    _calibrate(example, "density-meter", liquids, item, series, "0.000045", entry)


def _pressure_gauge(example: Example) -> None:
    reference = _indicator(
        example, "pressure-gauge", "MAN-REF", "0.001", ("0", "10", "20"), "0.004"
    )
    read = {
        "rising": {"0": "0.000", "5": "4.981", "10": "9.972"},
        "falling": {"10": "9.964", "5": "4.958", "0": "0.000"},
    }
    series = [
        _series(at, p=f"{each} {each}", i=f"{at}.00 {at}.00") | {"direction": direction}
        for direction, figures in read.items()
        for at, each in figures.items()
    ]
    item = _scale("pressure-gauge", "MAN-01", "bar", "0", "10", "0.05", "0.1")
    entry = {"service": "pressure", "range_min": "0", "range_max": "20", "a": "0.03"}
    _calibrate(
        example, "pressure-gauge", {"reference_pressure": reference}, item, series, "0", entry
    )


def _thermometer(example: Example) -> None:
    """Its certificate becomes that of a standard."""
    reference = _indicator(example, "thermometer", "PT100-REF", "0.001", ("0", "20", "50"), "0.02")
    series = [
        _series("15", t="15.002 15.004 15.003 15.003", i="15.04 15.05 15.04 15.04"),
        _series("20", t="19.998 20.001 20.000 20.001", i="20.03 20.04 20.03 20.04"),
        _series("25", t="25.003 25.001 25.002 25.002", i="25.03 25.03 25.02 25.03"),
        _series("30", t="29.997 29.999 29.998 29.998", i="30.02 30.02 30.01 30.02"),
    ]
    item = _scale("thermometer", "TER-02", "°C", "-10", "50", "0.01", "0.1")
    entry = {"service": "temperature", "range_min": "0", "range_max": "50", "a": "0.04"}
    standards = {"reference_thermometer": reference}
    certificate = _calibrate(
        example, "thermometer", standards, item, series, "0.0395", entry, "own"
    )
    named = {"name": example.text("kind-thermometer"), "identification": "TER-02"}
    ours = example.standard(None, kind="thermometer", resolution="0.01", drift="0.01", **named)
    with example.acting("technician") as db:
        given = OwnCertificateIn(certificate_id=certificate.id)
        own_standards.adopt(db, db.fetch(Standard, ours), given)


def _calibrate(
    example: Example,
    preset: str,
    standards: dict[str, uuid.UUID],
    item: dict[str, str],
    series: list[Series],
    expected: str,
    entry: dict[str, str],
    customer: str = "a",
) -> Certificate:
    """The procedure is tried on the first series, whose result is `expected`."""
    procedure = example.from_preset(preset, standards, conformity=True, budget_annex=True)
    first = {name: series[0][name] for name in ("nominal", "rows", "own") if name in series[0]}
    tried = first | {"revision": 1, "division": item["division"], "expected_value": expected}
    name = example.text(f"service-{entry['service']}")
    listed = {"name": name, "unit": item["unit"], "form": "constant"}
    since = {"valid_from": example.days_ago(1000)}
    with example.acting("signatory") as db:
        trial.record(db, db.fetch(Procedure, procedure), TrialIn.read(tried))
        entry_id = scope.create(db, ScopeEntryIn.read(entry | listed | since)).id
    remarks = example.text("demo-density-synthesised")
    readings = {"air": AIR, "series": series}
    draft = example.draft(
        example.instrument(customer, **item), procedure, readings=readings, remarks=remarks
    )
    certificate = example.issue(draft)
    with example.acting("signatory") as db:
        best = BudgetIn(name=example.text("demo-best-case", name=name), session_id=draft)
        backed = ScopeEntryPatch.read({"budget_id": budgets.create(db, best).id})
        scope.update(db, db.fetch(ScopeEntry, entry_id), backed)
    return certificate


def _liquid(
    example: Example, identification: str, name: str, density: str, alpha: str
) -> uuid.UUID:
    piece = {
        "density": {"value": density, "U": "0.00002", "k": "2"},
        "at_c": "20",
        "expansion_per_c": {"value": alpha, "half_width": "0.00001"},
    }
    named = {"name": example.text(f"demo-liquid-{name}"), "identification": identification}
    return example.standard({"artefact": {"pieces": [piece]}}, kind="reference-liquid", **named)


def _indicator(
    example: Example, kind: str, identification: str, digit: str, places: tuple[str, ...], U: str
) -> uuid.UUID:
    points = [{"at": at, "value": "0", "U": U, "k": "2"} for at in places]
    named = {"name": example.text(f"demo-comparison-{kind}"), "identification": identification}
    certificate = {"points_are": "error", "points": points}
    return example.standard(certificate, kind=kind, resolution=digit, drift=digit, **named)


def _scale(*figures: str) -> dict[str, str]:
    names = ("kind", "identification", "unit", "range_min", "range_max", "division", "error_limit")
    return dict(zip(names, figures, strict=True))


def _series(nominal: str, **columns: str) -> Series:
    rows = zip(*(cells.split() for cells in columns.values()), strict=True)
    return {"nominal": nominal, "rows": [dict(zip(columns, row, strict=True)) for row in rows]}
