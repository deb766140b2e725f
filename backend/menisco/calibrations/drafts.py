"""Starting and editing a draft."""

import uuid
from typing import Any

from menisco.calibrations.methods import registered
from menisco.calibrations.models import CalibrationSession
from menisco.calibrations.readings import Readings
from menisco.calibrations.schemas import SessionIn, SessionPatch
from menisco.core.database import Db
from menisco.core.errors import Conflict, Refusal
from menisco.core.i18n import translate
from menisco.core.lifecycle import fetch_active
from menisco.customers.models import Customer
from menisco.instruments.models import Instrument
from menisco.laboratory import service as laboratories
from menisco.procedures import service as procedures
from menisco.procedures.models import Procedure, ProcedureRevision
from menisco.procedures.settings import ProcedureSettings
from menisco.quality.water_models import WaterBatch

OPTIONS = {"reference_temperature_c", "technique", "conformity", "budget_annex", "calibration_line"}
SETUP = {*OPTIONS, "standards", "water_batch_id", "place"}


def create(db: Db, given: SessionIn) -> CalibrationSession:
    if given.instrument_id is None:
        raise Refusal("value-missing", "instrument_id")
    instrument = fetch_active(db, Instrument, given.instrument_id, "instrument_id")
    model = None
    if given.same_setup_as:
        model = db.fetch(CalibrationSession, given.same_setup_as, "same_setup_as")
    procedure_id = given.procedure_id or (procedure_id_of(db, model) if model else None)
    if procedure_id is None:
        raise Refusal("value-missing", "procedure_id")
    procedure = fetch_active(db, Procedure, procedure_id, "procedure_id")
    revision = procedures.latest(db, procedure)
    today = laboratories.today(db)
    language = language_for(db, given.language, instrument.customer_id)
    session = CalibrationSession(
        name=instrument.identification,
        method=procedure.method,
        customer_id=instrument.customer_id,
        instrument_id=instrument.id,
        procedure_revision_id=revision.id,
        technician_id=acting_user(db),
        calibrated_on=today,
        received_on=min(today, given.calibrated_on or today),
        item_condition=translate("item-condition-usual", language),
        **_defaults(instrument, procedure, ProcedureSettings.read(revision.settings), model),
    )
    return _apply(db, session, given)


def update(db: Db, session: CalibrationSession, patch: SessionPatch) -> CalibrationSession:
    if session.status != "draft":
        raise Conflict("session-frozen", status=f"status-{session.status}")
    with db.no_autoflush:
        if patch.instrument_id not in (None, session.instrument_id):
            fetch_active(db, Instrument, patch.instrument_id, "instrument_id")
        if patch.procedure_id:
            procedure = fetch_active(db, Procedure, patch.procedure_id, "procedure_id")
            session.method = procedure.method
            session.procedure_revision_id = procedures.latest(db, procedure).id
        return _apply(db, session, patch)


def acting_user(db: Db) -> uuid.UUID:
    assert db.actor.id is not None, "a calibration is always someone's work"
    return db.actor.id


def add_worker(db: Db, session: CalibrationSession) -> None:
    if (worker := str(acting_user(db))) not in session.worked_by:
        session.worked_by = [*session.worked_by, worker]


def procedure_id_of(db: Db, session: CalibrationSession) -> uuid.UUID:
    return db.fetch(ProcedureRevision, session.procedure_revision_id).procedure_id


def language_for(db: Db, chosen: str | None, customer_id: uuid.UUID) -> Any:
    """A certificate's language."""
    return chosen or db.fetch(Customer, customer_id).language or laboratories.current(db).language


def _defaults(
    instrument: Instrument,
    procedure: Procedure,
    settings: ProcedureSettings,
    model: CalibrationSession | None,
) -> dict[str, Any]:
    _refuse_mismatch(instrument, procedure.method)
    readings = Readings(
        mode=settings.reading_mode,
        tare_load_g=settings.tare_load_g,
        air=registered()[procedure.method].blank_air(),
        series=registered()[procedure.method].blank_series(instrument, settings),
    )
    defaults = settings.model_dump(mode="json", include={*OPTIONS, "standards"})
    if model:
        earlier = Readings.read(model.readings)
        readings.mode, readings.tare_load_g = earlier.mode, earlier.tare_load_g
        readings.water = earlier.water
        defaults |= model.model_dump(include=SETUP)
    if defaults["technique"] not in instrument.traits.techniques:
        defaults["technique"] = None
    return defaults | {"readings": readings.model_dump(mode="json")}


def _refuse_mismatch(instrument: Instrument, method: str) -> None:
    if instrument.kind not in registered()[method].kinds:
        raise Refusal("procedure-not-for-item", "procedure_id", kind=f"kind-{instrument.kind}")


def _apply(db: Db, session: CalibrationSession, patch: SessionPatch) -> CalibrationSession:
    if patch.standards:
        changed = {r: s for r, s in patch.standards.items() if str(s) != session.standards.get(r)}
        procedures.check_standards(db, changed, "standards")
    if patch.water_batch_id not in (None, session.water_batch_id) and patch.water_batch_id:
        fetch_active(db, WaterBatch, patch.water_batch_id, "water_batch_id")
    laboratories.refuse_future(db, patch.received_on, "received_on")
    laboratories.refuse_future(db, patch.calibrated_on, "calibrated_on")
    patch.apply(session, exclude={"procedure_id", "same_setup_as"})
    instrument = db.fetch(Instrument, session.instrument_id)
    _refuse_mismatch(instrument, session.method)
    session.name, session.customer_id = instrument.identification, instrument.customer_id
    add_worker(db, session)
    return db.save(session)
