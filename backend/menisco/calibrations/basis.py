"""What submission freezes beside the worksheet: the facts that the certificate will state."""

from pydantic import BaseModel

from menisco.calibrations.evaluation import Evaluation
from menisco.certificates.content import Item, MethodUsed, StandardUsed
from menisco.core.database import Db
from menisco.procedures.models import Procedure, ProcedureRevision


class Basis(BaseModel):
    item: Item
    method: MethodUsed
    standards: list[StandardUsed]
    accredited: bool
    limits_source: str | None


def basis_of(db: Db, evaluation: Evaluation) -> Basis:
    setup, session = evaluation.setup, evaluation.setup.session
    revision = db.fetch(ProcedureRevision, session.procedure_revision_id)
    described = setup.instrument.model_dump(include=set(Item.model_fields))
    technique = session.technique if setup.instrument.traits.techniques else None
    return Basis.model_validate(
        {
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
            ],
            "accredited": evaluation.accredited,
            "limits_source": evaluation.limits_source,
        }
    )
