"""Sessions and their evaluations as the API shows them."""

from decimal import Decimal
from typing import Any

from menisco.api.problems import ProblemCause
from menisco.auth.models import User
from menisco.auth.permissions import permissions_of
from menisco.calibrations import workflow
from menisco.calibrations.drafts import acting_user
from menisco.calibrations.evaluation import Evaluation, evaluate, first_values
from menisco.calibrations.methods import registered
from menisco.calibrations.models import CalibrationSession
from menisco.calibrations.readings import PairedSeries, Readings, pair_up
from menisco.calibrations.schemas import (
    EvaluationOut,
    SeriesOut,
    SessionOut,
    SessionSummary,
    WeighingOut,
)
from menisco.certificates import queries as certificates
from menisco.certificates.models import Certificate
from menisco.core.database import Db
from menisco.core.i18n import translate
from menisco.customers.models import Customer
from menisco.instruments.models import Instrument
from menisco.metrology.engine import localised, restored
from menisco.metrology.results import Result
from menisco.procedures.models import Procedure, ProcedureRevision
from menisco.procedures.schemas import ProcedureRef
from menisco.procedures.settings import ProcedureSettings


def summary(db: Db, session: CalibrationSession) -> SessionSummary:
    return SessionSummary.of(session, **_related(db, session))


def detail(db: Db, session: CalibrationSession) -> SessionOut:
    revision = db.fetch(ProcedureRevision, session.procedure_revision_id)
    settings, method = ProcedureSettings.read(revision.settings), registered()[session.method]
    return SessionOut.of(
        session,
        **_related(db, session),
        procedure_id=revision.procedure_id,
        procedure_is_latest=db.fetch(Procedure, revision.procedure_id).revision
        == revision.revision,
        roles=method.roles(settings),
        weighing=settings.weighing,
        measured_water=method.uses_water and settings.water_formula == "measured",
        amends=session.amends_id and db.fetch(Certificate, session.amends_id),
        signatory=session.signatory_id and db.fetch(User, session.signatory_id),
        result=frozen_result(db, session),
    )


def frozen_result(db: Db, session: CalibrationSession) -> Result | None:
    return restored(session.result, db.language) if session.result else None


def evaluation(db: Db, session: CalibrationSession, readings: Readings | None) -> EvaluationOut:
    """A draft is computed now; any other session shows what its submission froze."""
    if (frozen := frozen_result(db, session)) and session.basis:
        series, _ = pair_up(Readings.read(session.readings))
        return EvaluationOut(
            ready=False,
            problems=[],
            findings=frozen.findings,
            series=_series(session, series, frozen),
            result=frozen,
            accredited=session.basis["accredited"],
        )
    return _live(db, evaluate(db, session, readings, quick=True))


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
        problems=[
            ProblemCause(code=cause.code, field=cause.field, message=cause.message(db.language))
            for cause in found.problems
        ],
        findings=[
            each.model_copy(update={"message": translate(each.key, db.language, **each.params)})
            for each in found.findings
        ],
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


def _related(db: Db, session: CalibrationSession) -> dict[str, Any]:
    revision = db.fetch(ProcedureRevision, session.procedure_revision_id)
    procedure = db.fetch(Procedure, revision.procedure_id)
    signs = "approve" in permissions_of(db.fetch(User, acting_user(db)).roles)
    awaits = signs and session.status == "submitted"
    return {
        "customer": db.fetch(Customer, session.customer_id),
        "instrument": db.fetch(Instrument, session.instrument_id),
        "procedure": ProcedureRef.of(procedure, title=revision.title, revision=revision.revision),
        "technician": db.fetch(User, session.technician_id),
        "own_work": workflow.is_own_work(db, session),
        "may_approve": awaits and not workflow.barred_as_own_work(db, session),
        "certificate": certificates.of_session(db, session) if session.status == "issued" else None,
    }
