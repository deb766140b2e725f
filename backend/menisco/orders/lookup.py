"""Finds a customer's instruments from what was scanned or pasted at the door."""

import re
import unicodedata
import uuid
from collections import defaultdict

from sqlmodel import select

from menisco.calibrations.authenticity import codes
from menisco.calibrations.certificates.models import Certificate
from menisco.core import twins
from menisco.core.database import Db
from menisco.core.errors import Cause
from menisco.core.invisible import as_it_reads
from menisco.orders import tags
from menisco.orders.schemas import Lookup, Match
from menisco.records.customers.models import Customer
from menisco.records.instruments import service as instruments
from menisco.records.instruments.models import Instrument

_LABEL = re.compile(rf"verify\W([0-9A-Z]{{{codes.LENGTH}}})$", re.IGNORECASE)


def match(db: Db, given: Lookup) -> list[Match]:
    """Never a guess: a text that fits two instruments, or only part of a name, finds none."""
    customer = db.fetch(Customer, given.customer_id, "customer_id")
    known: dict[str, dict[uuid.UUID, Instrument]] = defaultdict(dict)
    for item in db.exec(select(Instrument).filter_by(customer_id=customer.id)):
        for name in filter(None, (item.identification, item.serial_number)):
            known[_plain(name)][item.id] = item
    matches = []
    for text in given.texts:
        found = _one(
            db, customer, _exact(text, [*known[_plain(text)].values()]) or _by_code(db, text)
        )
        if isinstance(found, Cause):
            matches.append(Match(text=text, instrument=None, problem=found.message(db.language)))
        else:
            matches.append(Match(text=text, instrument=instruments.show(db, found), problem=None))
    return matches


def _plain(text: str) -> str:
    """Without case, spaces and invisible marks. Punctuation stays: 1.10 is not 11.0."""
    return "".join(char for char in twins.key(text) if unicodedata.category(char)[0] not in "CZ")


def _exact(text: str, found: list[Instrument]) -> list[Instrument]:
    """Twins from an earlier version are told apart by their exact spelling."""
    if len({twins.key(item.identification) for item in found}) > 1:
        return found
    spelled = [item for item in found if as_it_reads(item.identification) == text]
    return [item for item in spelled if not item.archived] or found


def _by_code(db: Db, text: str) -> list[Instrument]:
    if item := tags.find(db, text):
        return [db.fetch(Instrument, item.instrument_id)]
    if label := _LABEL.search(text):
        issued = select(Certificate.instrument_id).filter_by(verification_code=label[1].upper())
        return [db.fetch(Instrument, each) for each in db.exec(issued).all()]
    return []


def _one(db: Db, customer: Customer, found: list[Instrument]) -> Instrument | Cause:
    found = [item for item in found if not item.archived] or found
    if not found:
        return Cause("lookup-unknown")
    if len(found) > 1:
        names = ", ".join(sorted(item.identification for item in found)[:5])
        return Cause("lookup-ambiguous", None, {"names": names})
    said = {"name": found[0].identification}
    if found[0].customer_id != customer.id:
        owner = db.fetch(Customer, found[0].customer_id).name
        return Cause("order-other-customer", None, said | {"owner": owner})
    return Cause("record-archived", None, said) if found[0].archived else found[0]
