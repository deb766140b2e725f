"""Computes an example as a calibration would, and records that it gave what was expected."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from menisco.calibrations.descriptions.service import bench_of
from menisco.calibrations.sessions import own_fields
from menisco.calibrations.sessions.evaluation import calculate_fitting
from menisco.calibrations.sessions.inputs import InUse
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.calibrations.sessions.readings import Readings, Series
from menisco.core.database import Db
from menisco.core.errors import Cause, Conflict, Refusal
from menisco.methods.comparison import units
from menisco.methods.comparison.method import METHOD
from menisco.methods.comparison.schemas import TrialExample, TrialForm, TrialIn, TrialOut
from menisco.methods.table.rows import Table, fill
from menisco.metrology.engine import restored
from menisco.metrology.results import PointResult, Result
from menisco.metrology.rounding import decimal, to_match
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory.service import today
from menisco.records.procedures import service as procedures
from menisco.records.procedures import trials
from menisco.records.procedures.models import Procedure, ProcedureTrial
from menisco.records.procedures.settings import ProcedureSettings
from menisco.records.standards import certificates, quantities
from menisco.records.standards.kinds import kinds_for
from menisco.records.standards.models import Standard

# As a fraction of u.
SAME_VALUE = Decimal("0.01")
# Two ways of rounding and of finding k give a U this far apart.
SAME_U = Decimal("0.05")


def form(db: Db, procedure: Procedure) -> TrialForm:
    settings = _settings(db, procedure)
    inputs = settings.definition.inputs if settings.definition else []
    return TrialForm.of(
        None,
        bench=bench_of(METHOD, db.language, (_item(settings, None), settings)),
        roles=METHOD.roles(settings),
        optional_roles=METHOD.optional_roles(settings),
        needs_division=any(each.source == "resolution" and not each.role for each in inputs),
    )


def compute(db: Db, procedure: Procedure, example: TrialExample) -> tuple[dict[str, Any], Result]:
    """With the standards' certificates valid today. An error among its findings refuses it."""
    setup = None
    try:
        setup = _inputs(db, _settings(db, procedure), example)
        worksheet = METHOD.worksheet(setup) | {"range": None}
        result = calculate_fitting(worksheet, db.language)
        if errors := [found for found in result.findings if found.severity == "error"]:
            raise Refusal.of(Cause(found.key, found.field, found.params) for found in errors)
    except Refusal as refusal:
        causes = (replace(each, field=_field(setup, each.field)) for each in refusal.causes)
        raise type(refusal).of(causes) from None
    for found in result.findings:
        found.field = _field(setup, found.field)
    return worksheet, result


def record(db: Db, procedure: Procedure, given: TrialIn) -> ProcedureTrial:
    if given.revision != procedure.revision:
        raise Conflict("trial-of-earlier-revision", "revision", revision=procedure.revision)
    worksheet, result = compute(db, procedure, given)
    if causes := _disagreements(result.results[0], given):
        raise Refusal.of(causes)
    return db.save(
        ProcedureTrial(
            procedure_id=procedure.id,
            revision=procedure.revision,
            fingerprint=trials.fingerprint(procedures.latest(db, procedure)),
            author=db.actor.name,
            given=given.model_dump(mode="json"),
            worksheet=worksheet,
            result=result.model_dump(mode="json"),
        )
    )


def show(db: Db, trial: ProcedureTrial) -> TrialOut:
    latest = procedures.latest(db, db.fetch(Procedure, trial.procedure_id))
    current = trial.fingerprint == trials.fingerprint(latest)
    result = restored(trial.result, db.language)
    return TrialOut.of(trial, current=current, example=trial.given, result=result)


def _disagreements(point: PointResult, given: TrialIn) -> list[Cause]:
    """The value must agree in every digit given, and at least in those that are printed."""
    reported, causes = point.reported, []
    digit, typed = _last_digit(reported.value), _last_digit(given.expected_value)
    tolerance = min(digit, max(typed / 2, SAME_VALUE * decimal(point.u)))
    if abs(Decimal(given.expected_value) - decimal(point.value)) > tolerance:
        finer = max(min(digit, typed), digit.scaleb(-2))
        said = {"computed": to_match(point.value, finer), "unit": point.unit}
        causes.append(Cause("trial-disagrees", "expected_value", said))
    expanded = decimal(point.U)
    if given.expected_U and abs(Decimal(given.expected_U) - expanded) > max(
        SAME_U * expanded, digit
    ):
        said = {"computed": reported.U, "unit": point.unit}
        causes.append(Cause("trial-disagrees", "expected_U", said))
    return causes


def _last_digit(figure: str) -> Decimal:
    return Decimal(1).scaleb(int(Decimal(figure).as_tuple().exponent))


def _settings(db: Db, procedure: Procedure) -> ProcedureSettings:
    """An example is one point, and the air changes none of its figures."""
    settings = ProcedureSettings.read(procedures.latest(db, procedure).settings)
    if settings.definition is None:
        raise Conflict("procedure-not-defined")
    settings.definition.ambient = settings.definition.directions = False
    return settings


def _item(settings: ProcedureSettings, division: str | None) -> Instrument:
    """It is never stored. Any kind with a scale would do."""
    assert settings.definition
    stated: dict[str, Any] = {"unit": units.spelled(settings.definition.unit), "division": division}
    return Instrument(kind="thermometer", **stated)


def _inputs(db: Db, settings: ProcedureSettings, example: TrialExample) -> Table:
    item = _item(settings, example.division)
    bench = METHOD.bench_for(item, settings)
    once = {field.name for field in bench.fields}
    series = Series(nominal=example.nominal, rows=example.rows)
    series.own = {name: value for name, value in example.own.items() if name not in once}
    readings = Readings(series=[series], own={n: v for n, v in example.own.items() if n in once})
    own_fields.read(bench, readings)
    (filled,), gaps = fill(readings, bench)
    causes = [
        *gaps,
        *filter(None, [METHOD.too_short(filled)]),
        *own_fields.missing(bench, readings),
        *own_fields.missing_in(bench, series, filled.path),
    ]
    if causes:
        raise Refusal.of(causes)
    unstored: dict[str, Any] = {"method": METHOD.name}
    session = CalibrationSession(**unstored)
    standards = _standards(db, settings, example)
    return Table(session, settings, item, today(db), readings, [filled], standards, None)


def _standards(db: Db, settings: ProcedureSettings, example: TrialExample) -> dict[str, InUse]:
    procedures.check_standards(db, example.standards, "standards")
    chosen, needed, used = settings.standards | example.standards, METHOD.roles(settings), {}
    for role in (*needed, *METHOD.optional_roles(settings)):
        field = f"standards.{role}"
        if role in chosen:
            standard = quantities.serving_as(db, db.fetch(Standard, chosen[role]), kinds_for(role))
            if not (entry := certificates.valid_on(db, standard.id, today(db))):
                raise Refusal("standard-expired", field, name=standard.label, day=today(db))
            used[role] = InUse(standard, entry)
        elif role in needed:
            raise Refusal("standard-not-chosen", field, role=f"role-{role}")
    return used


def _field(setup: Table | None, path: str | None) -> str | None:
    """The example's field behind a worksheet's, or a session's."""
    path = setup.session_path(path) if setup else path
    for prefix in ("readings.series.0.", "readings.", "instrument."):
        path = path and path.removeprefix(prefix)
    return path
