"""Sessions and their evaluations as the API shows them."""

from decimal import Decimal
from typing import Any

from menisco.api.problems import ProblemCause
from menisco.auth.models import User
from menisco.auth.permissions import permissions_of
from menisco.calibrations import workflow
from menisco.calibrations.basis import Basis
from menisco.calibrations.drafts import acting_user, language_for
from menisco.calibrations.evaluation import Evaluation, evaluate, first_values
from menisco.calibrations.methods import registered
from menisco.calibrations.models import CalibrationSession
from menisco.calibrations.readings import PairedSeries, Readings, pair_up
from menisco.calibrations.recheck import Recheck, recheck
from menisco.calibrations.schemas import (
    EvaluationOut,
    SeriesOut,
    SessionOut,
    SessionSummary,
    WeighingOut,
)
from menisco.calibrations.staleness import may_be_stale
from menisco.certificates import queries as certificates
from menisco.certificates.models import Certificate
from menisco.core.database import Db
from menisco.core.errors import Cause
from menisco.customers.models import Customer
from menisco.instruments.models import Instrument
from menisco.metrology.engine import localised, restored
from menisco.metrology.findings import in_language
from menisco.metrology.results import Finding, Result
from menisco.procedures.models import Procedure, ProcedureRevision
from menisco.procedures.schemas import ProcedureRef
from menisco.procedures.settings import ProcedureSettings


def summary(db: Db, session: CalibrationSession) -> SessionSummary:
    stale = session.status == "submitted" and may_be_stale(db, session)
    return SessionSummary.of(
        session, **_related(db, session, _today(db, session) if stale else None)
    )


def detail(db: Db, session: CalibrationSession, *, just_submitted: bool = False) -> SessionOut:
    today = None if just_submitted else _today(db, session)
    result = frozen_result(db, session)
    revision = db.fetch(ProcedureRevision, session.procedure_revision_id)
    settings, method = ProcedureSettings.read(revision.settings), registered()[session.method]
    return SessionOut.of(
        session,
        **_related(db, session, today),
        procedure_id=revision.procedure_id,
        procedure_is_latest=db.fetch(Procedure, revision.procedure_id).revision
        == revision.revision,
        roles=method.roles(settings),
        optional_roles=method.optional_roles(settings),
        certificate_language=language_for(db, session.language, session.customer_id),
        weighing=settings.weighing,
        measured_water=method.uses_water and settings.water_formula == "measured",
        amends=session.amends_id and db.fetch(Certificate, session.amends_id),
        signatory=session.signatory_id and db.fetch(User, session.signatory_id),
        result=result,
        findings=_findings(db, result, today),
    )


def frozen_result(db: Db, session: CalibrationSession) -> Result | None:
    return restored(session.result, db.language) if session.result else None


def evaluation(db: Db, session: CalibrationSession, readings: Readings | None) -> EvaluationOut:
    """A draft is computed now; any other session shows what its submission froze."""
    if (frozen := frozen_result(db, session)) and session.basis:
        first_format = Basis.model_validate(session.basis).format == 1
        series, _ = pair_up(Readings.read(session.readings), excluded_feed=first_format)
        today = _today(db, session)
        return EvaluationOut(
            ready=False,
            problems=_told(db, today.changes if today else []),
            findings=_findings(db, frozen, today),
            series=_series(session, series, frozen),
            result=frozen,
            accredited=session.basis["accredited"],
        )
    return _live(db, evaluate(db, session, readings, quick=True))


def _today(db: Db, session: CalibrationSession) -> Recheck | None:
    return recheck(db, session) if session.status == "submitted" else None


def _findings(db: Db, frozen: Result | None, today: Recheck | None) -> list[Finding]:
    if today:
        return in_language(today.findings, db.language)
    return frozen.findings if frozen else []


def _told(db: Db, causes: list[Cause]) -> list[ProblemCause]:
    return [
        ProblemCause(code=cause.code, field=cause.field, message=cause.message(db.language))
        for cause in causes
    ]


def _live(db: Db, found: Evaluation) -> EvaluationOut:
    setup, firsts = found.setup, first_values(found)
    shown = dict(
        zip(
            (s.index for s in setup.series),
            _series(setup.session, setup.series, found.result),
            strict=True,
        )
    )
    shown |= {lone.index: _one(lone, firsts.get(lone.index, []), None) for lone in found.lone}
    return EvaluationOut(
        ready=not found.obstacles,
        problems=_told(db, found.problems),
        findings=in_language(found.findings, db.language),
        series=[shown[index] for index in sorted(shown)],
        result=found.result and localised(found.result, db.language),
        accredited=found.accredited,
    )


def _series(
    session: CalibrationSession, series: list[PairedSeries], result: Result | None
) -> list[SeriesOut]:
    if result is None:
        return [_one(paired, [], None) for paired in series]
    method = registered()[session.method]
    values, places = method.weighing_values(series, result), method.series_results(series, result)
    return [_one(*each) for each in zip(series, values, places, strict=True)]


def _one(paired: PairedSeries, values: list[str], result_index: int | None) -> SeriesOut:
    rows: list[WeighingOut | None] = [None] * len(paired.series.weighings)
    for place, pair in enumerate(paired.pairs):
        net = format(Decimal(pair.loaded_g) - Decimal(pair.empty_g), "zf")
        value = values[place] if place < len(values) else None
        rows[pair.row] = WeighingOut.of(
            pair, net_g=net, value=value or None, temperature_c=pair.temperature_c or None
        )
    return SeriesOut(weighings=rows, result_index=result_index)


def _related(db: Db, session: CalibrationSession, today: Recheck | None) -> dict[str, Any]:
    revision = db.fetch(ProcedureRevision, session.procedure_revision_id)
    procedure = db.fetch(Procedure, revision.procedure_id)
    signs = "approve" in permissions_of(db.fetch(User, acting_user(db)).roles)
    awaits = signs and session.status == "submitted" and not (today and today.changes)
    return {
        "warnings": today.warnings if today else session.warnings,
        "changes": _told(db, today.changes if today else []),
        "customer": db.fetch(Customer, session.customer_id),
        "instrument": db.fetch(Instrument, session.instrument_id),
        "procedure": ProcedureRef.of(procedure, title=revision.title, revision=revision.revision),
        "technician": db.fetch(User, session.technician_id),
        "own_work": workflow.is_own_work(db, session),
        "may_approve": awaits and not workflow.barred_as_own_work(db, session),
        "certificate": certificates.of_session(db, session) if session.status == "issued" else None,
    }
