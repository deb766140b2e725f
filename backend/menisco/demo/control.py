"""Checks, drift, a time out of service and dates falling due. All readings are synthesised."""

import random
import uuid
from datetime import timedelta
from decimal import Decimal
from typing import Any

from menisco.calibrations.checks import outages, plans
from menisco.calibrations.checks import service as checks
from menisco.calibrations.checks.models import Check
from menisco.calibrations.checks.schemas import CheckIn, CheckPlanIn, ServiceChange
from menisco.demo.example import Example
from menisco.demo.volumes import AIR
from menisco.metrology.rounding import places, plain
from menisco.metrology.water_formulas import tanaka
from menisco.records.laboratory.service import today
from menisco.records.standards import certificates
from menisco.records.standards.models import Standard
from menisco.records.standards.schemas import StandardCertificateIn

ORDER = 60

WEIGHT_G = 100.00004
# The balance's error in mg, week by week: it creeps up, fails, is levelled, and settles.
WEEKLY_ERRORS_MG = (
    *(0.08, 0.02, 0.11, 0.05, 0.01, 0.07, 0.15, 0.22, 0.31, 0.42, 0.68),
    *(0.06, 0.12, 0.03, 0.09, 0.14, 0.05, 0.10, 0.04, 0.08),
)
FLASK_LOADED_G = (160.9302, 160.9331, 160.9287, 160.9318, 160.9309)


def fill(example: Example) -> None:
    for standard_id in example.standards.values():
        _earlier_certificates(example, standard_id)
    noise = random.Random(1)
    _balance(example, noise)
    _thermometer(example, noise)
    _water(example, noise)
    _returning_flask(example)


def _earlier_certificates(example: Example, standard_id: uuid.UUID) -> None:
    """Two more years of them, with corrections that move by a part of their uncertainty."""
    with example.acting("technician") as db:
        standard = db.fetch(Standard, standard_id)
        entry = certificates.valid_on(db, standard_id, today(db))
        assert entry is not None
        for years, part in ((2, "0.5"), (1, "0.3")):
            points = [
                point
                | {"value": plain(Decimal(point["value"]) - Decimal(part) * Decimal(point["U"]))}
                for point in entry.points
            ]
            given = entry.model_dump(include={"issuer", "points_are"}) | {
                "number": f"{entry.number}-{years}",
                "calibrated_on": entry.calibrated_on - timedelta(days=365 * years),
                "points": points,
            }
            certificates.add(db, standard, StandardCertificateIn.read(given))


def _balance(example: Example, noise: random.Random) -> None:
    balance = example.standards["balance"]
    weight = example.standard(
        {"mass_g": {"value": WEIGHT_G, "U": "0.00005"}},
        kind="weights",
        name=example.text("demo-check-weight"),
        identification="PES-100",
    )
    limits = {"limit": "0.0005", "repeatability_limit": "0.0002"}
    plan = _plan(example, "balance", 7, standard_id=balance, reference_standard_id=weight, **limits)

    def weigh(ago: int, error_mg: float) -> Check:
        loads = (WEIGHT_G + (error_mg + noise.gauss(0, 0.06)) / 1000 for _ in range(10))
        return _check(example, plan, ago, [places(load, 4) for load in loads])

    for week, error_mg in enumerate(WEEKLY_ERRORS_MG, 1):
        ago = 7 * (len(WEEKLY_ERRORS_MG) - week) + 2
        if not weigh(ago, error_mg).passed:
            with example.acting("technician") as db:
                standard = db.fetch(Standard, balance)
                outages.take_out(db, standard, _change(example, "out", ago))
                outages.bring_back(db, standard, _change(example, "back", ago - 1))
            weigh(ago - 1, 0.04)
    slip = _check(example, plan, 30, ["100.0001", "100.0002", "100.0001", "100.0010", "100.0001"])
    with example.acting("technician") as db:
        checks.void(db, db.fetch(Check, slip.id), example.text("demo-check-void"))


def _thermometer(example: Example, noise: random.Random) -> None:
    """Its reference is the standard that falls due."""
    points = [{"at": at, "value": "0.004", "U": "0.010"} for at in (15, 20, 25)]
    dates = {"calibrated_on": example.days_ago(353), "valid_until": example.days_ago(-12)}
    reference = example.standard(
        {"points_are": "correction", "points": points, **dates},
        kind="thermometer",
        name=example.text("demo-reference-thermometer"),
        identification="TER-REF",
        resolution="0.001",
    )
    own = {"standard_id": example.standards["liquid_thermometer"], "apply_correction": True}
    plan = _plan(example, "thermometer", 14, reference_standard_id=reference, limit="0.1", **own)
    for ago in range(138, 0, -14):
        bath = noise.uniform(19.9, 20.2)
        read = places(bath + noise.gauss(0, 0.012), 2)
        _check(example, plan, ago, [read], reference_reading=places(bath, 3))


def _water(example: Example, noise: random.Random) -> None:
    plan = _plan(example, "water-density", 14)
    for ago in range(131, 0, -14):
        densities = [places(tanaka(20.0) + noise.gauss(0, 7e-6), 6) for _ in range(3)]
        measured = {"temperature_c": "20.00", "U": "0.00003"}
        batch = example.water_batch(example.days_ago(ago))
        _check(example, plan, ago, densities, water_batch_id=batch, **measured)


def _returning_flask(example: Example) -> None:
    """It has a history, and is due again in about two weeks."""
    procedure = example.procedure(
        code="EX-31",
        title=example.text("kind-flask"),
        identification=example.text("preset-method-gravimetric-volume"),
        settings={"standards": example.standards, "repeats": len(FLASK_LOADED_G)},
    )
    flask = example.instrument(
        "a",
        kind="flask",
        identification="BV-100",
        material="borosilicate",
        unit="mL",
        range_max="100",
        meniscus_half_width="0.015",
        interval_months=12,
    )
    for ago, more_g in ((715, 0), (350, 0.011)):
        rows = [
            {"empty_g": "61.2043", "loaded_g": places(g + more_g, 4), "temperature_c": "20.10"}
            for g in FLASK_LOADED_G
        ]
        draft = example.draft(
            flask,
            procedure,
            calibrated_on=example.days_ago(ago),
            remarks=example.text("demo-remarks-micropipette"),
            readings={"air": AIR, "series": [{"nominal": "100", "weighings": rows}]},
        )
        example.issue(draft)


def _plan(example: Example, kind: str, interval_days: int, **fields: Any) -> uuid.UUID:
    named = {"kind": kind, "name": example.text(f"demo-plan-{kind}")}
    timed = {"interval_days": interval_days, "starts_on": example.days_ago(140)}
    with example.acting("signatory") as db:
        return plans.create(db, CheckPlanIn.read(named | timed | fields)).id


def _check(
    example: Example, plan_id: uuid.UUID, ago: int, readings: list[str], **fields: Any
) -> Check:
    given = {"plan_id": plan_id, "checked_on": example.days_ago(ago), "readings": readings}
    remarks = {"remarks": example.text("demo-check-remarks")}
    with example.acting("technician") as db:
        return checks.record(db, CheckIn.read(given | remarks | fields))


def _change(example: Example, way: str, ago: int) -> ServiceChange:
    return ServiceChange(reason=example.text(f"demo-service-{way}"), on=example.days_ago(ago))
