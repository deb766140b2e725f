"""An item as a receipt or a delivery note lists it. Deliveries store it: only add fields."""

from datetime import date

from pydantic import BaseModel

from menisco.core.database import Db
from menisco.metrology.results import Verdict
from menisco.orders.progress import Progress
from menisco.records.instruments.models import Instrument


class Listed(BaseModel):
    position: int
    identification: str
    kind: str | None = None
    description: str | None = None
    manufacturer: str | None = None
    model: str | None = None
    serial_number: str | None = None
    lot: str | None = None
    sampled_on: date | None = None
    unit: str | None = None
    range_min: str | None = None
    range_max: str | None = None
    condition: str | None = None
    photos: int = 0
    adjustment: str | None = None
    repair: str | None = None
    parts: str | None = None
    not_calibrated_reason: str | None = None
    certificates: list[str] = []
    verdict: Verdict | None = None
    verdict_as_found: Verdict | None = None


def listed(db: Db, one: Progress) -> Listed:
    """Of an instrument that has changed owner, only the name that it came under."""
    item, names = one.item, set(Listed.model_fields)
    instrument = db.get(Instrument, item.instrument_id)
    values = {"identification": item.name} | item.model_dump(include=names)
    if instrument and instrument.customer_id == item.customer_id:
        values |= instrument.model_dump(include=names)
    if last := one.certificate:
        values |= {"verdict": last.verdict, "verdict_as_found": last.verdict_as_found}
    numbers = [certificate.number for certificate in one.certificates]
    return Listed.model_validate(values | {"photos": len(item.photos), "certificates": numbers})
