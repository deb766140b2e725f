"""Certificate numbers, with no gap and no duplicate."""

from dataclasses import dataclass

from sqlmodel import select

from menisco.certificates.models import Certificate, NumberSeries
from menisco.core.database import Db
from menisco.core.errors import Conflict
from menisco.laboratory import service as laboratories


@dataclass(frozen=True)
class Number:
    text: str
    series: str
    sequence: int


def peek(db: Db) -> str:
    return _next(db).text


def take(db: Db) -> Number:
    """Under the write lock, and undone with the transaction if the approval fails."""
    number = _next(db)
    if db.exec(select(Certificate.id).filter_by(number=number.text)).first():
        raise Conflict("number-taken", number=number.text)
    counter = db.get(NumberSeries, number.series) or NumberSeries(
        series=number.series, first=number.sequence, last=0
    )
    counter.last = number.sequence
    db.save(counter)
    return number


def _next(db: Db) -> Number:
    laboratory, year = laboratories.current(db), laboratories.today(db).year
    pattern = laboratory.number_format
    series = str(year) if "{year}" in pattern or "{yy}" in pattern else "all"
    if counter := db.get(NumberSeries, series):
        sequence = counter.last + 1
    else:
        sequence = 1 if db.exec(select(NumberSeries)).first() else laboratory.first_number
    return Number(pattern.format(year=year, yy=f"{year % 100:02}", n=sequence), series, sequence)
