"""Certificate numbers, with no gap and no duplicate."""

from sqlmodel import select

from menisco.calibrations.certificates.models import Certificate
from menisco.core.database import Db
from menisco.core.errors import Conflict
from menisco.records.laboratory.models import NumberSeries
from menisco.records.laboratory.numbers import Number, next_number


def take(db: Db) -> Number:
    """Under the write lock, and undone with the transaction if the approval fails."""
    number = next_number(db)
    if db.exec(select(Certificate.id).filter_by(number=number.text)).first():
        raise Conflict("number-taken", number=number.text)
    counter = db.get(NumberSeries, number.series) or NumberSeries(
        series=number.series, first=number.sequence, last=0
    )
    counter.last = number.sequence
    db.save(counter)
    return number
