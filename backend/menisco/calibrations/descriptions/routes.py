from menisco.api import routing
from menisco.api.params import Tx
from menisco.calibrations.descriptions import service
from menisco.calibrations.descriptions.schemas import MethodOut, VocabularyOut
from menisco.calibrations.registry import registered
from menisco.core.pagination import Page
from menisco.records.accounts.guards import CanRead, CanView

router = routing.router("", "calculations")


@router.get("/methods")
def list_methods(db: Tx, _: CanRead) -> Page[MethodOut]:
    """The calibration methods, with the items, standards and readings of each."""
    return Page(items=[service.describe(m, db.language) for m in registered().values()], next=None)


@router.get("/vocabulary")
def get_vocabulary(db: Tx, _: CanView) -> VocabularyOut:
    """The names of methods, kinds, services and roles, in the caller's language."""
    return service.vocabulary(db.language)
