"""What submission freezes beside the worksheet: the facts that the certificate will state."""

import uuid

from pydantic import BaseModel, Field

from menisco.calibrations.certificates.content import Item, MethodUsed, StandardUsed
from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.evaluation import Evaluation
from menisco.calibrations.sessions.inputs import BASIS_FORMAT, Place
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.records.instruments.models import Instrument
from menisco.records.procedures.models import Procedure, ProcedureRevision

_GIVEN_BY_OWNER = ("identification", "description")


class Basis(BaseModel):
    format: int = Field(1, description="In format 1, an excluded row fed the blanks below it")
    item: Item
    method: MethodUsed
    standards: list[StandardUsed]
    accredited: bool
    limits_source: str | None
    places: dict[str, Place] = Field(
        default_factory=dict, description="Where the worksheet holds each standard's figures"
    )


def basis_of(db: Db, evaluation: Evaluation) -> Basis:
    setup, session = evaluation.setup, evaluation.setup.session
    revision = db.fetch(ProcedureRevision, session.procedure_revision_id)
    described = setup.instrument.model_dump(include=set(Item.model_fields))
    if session.amends_id:
        original = db.fetch(Certificate, session.amends_id)
        if original.customer_id != setup.instrument.customer_id:
            # The item has changed hands, and what its new owner calls it is not this customer's.
            described |= {name: original.content["item"][name] for name in _GIVEN_BY_OWNER}
    technique = session.technique if setup.instrument.traits.techniques else None
    drawn_on = {place.role for place in setup.places.values()}
    idle = evaluation.method.idle_roles(setup.settings, drawn_on)
    return Basis.model_validate(
        {
            "format": BASIS_FORMAT,
            "item": described | {"condition": session.item_condition},
            "method": {
                "procedure_code": db.fetch(Procedure, revision.procedure_id).code,
                "procedure_version": revision.revision,
                "title": revision.title,
                "identification": revision.identification,
                "technique": technique,
            },
            "standards": [
                {
                    "role": role,
                    "name": used.standard.name,
                    "identification": used.standard.identification,
                    "certificate_number": setup.certificate(role).number,
                    "issuer": setup.certificate(role).issuer,
                    "valid_until": setup.certificate(role).valid_until,
                }
                for role, used in setup.standards.items()
                if role not in idle
            ],
            "accredited": evaluation.accredited,
            "limits_source": evaluation.limits_source,
            "places": setup.places,
        }
    )


def owner_of(db: Db, session: CalibrationSession) -> uuid.UUID:
    """The certificate's customer: the item's owner or, in an amendment, the original's."""
    if session.amends_id:
        return db.fetch(Certificate, session.amends_id).customer_id
    return db.fetch(Instrument, session.instrument_id).customer_id
