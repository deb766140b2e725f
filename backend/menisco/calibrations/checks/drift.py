"""A standard's drift, from its successive certificates."""

from datetime import date
from decimal import Decimal
from itertools import pairwise

from sqlmodel import col, select

from menisco.calibrations.checks.schemas import Drift, DriftInterval
from menisco.core.database import Db
from menisco.metrology import drift
from menisco.metrology.comparison import Measured
from menisco.records.standards import artefacts, certificates
from menisco.records.standards.kinds import STANDARD_TRAITS
from menisco.records.standards.models import Standard, StandardCertificate


def derive(db: Db, standard: Standard, since: date | None = None) -> Drift:
    """`since` leaves out the certificates from before an adjustment or a repair."""
    entry = StandardCertificate
    query = select(entry).filter_by(standard_id=standard.id, void_reason=None)
    query = query.where(entry.calibrated_on >= (since or date.min))
    entries = db.exec(query.order_by(col(entry.calibrated_on), col(entry.created_at))).all()
    intervals = [between(standard, earlier, later) for earlier, later in pairwise(entries)]
    suggested = drift.half_width(step for interval in intervals for step in interval.steps)
    return Drift(
        unit=STANDARD_TRAITS[standard.kind].unit,
        current=standard.drift,
        suggested=suggested,
        understated=Decimal(standard.drift or 0) < Decimal(suggested or 0),
        intervals=intervals,
    )


def between(
    standard: Standard, earlier: StandardCertificate, later: StandardCertificate
) -> DriftInterval:
    days = (later.calibrated_on - earlier.calibrated_on).days
    if later.points:
        before, after = (certificates.as_indicator(standard, entry) for entry in (earlier, later))
        steps = list(drift.indicator_steps(before, after, days))
    elif later.artefact:
        pairs = _pieces(standard, earlier, later)
        steps = [drift.step(before, after, days) for before, after in pairs]
    else:
        steps = [drift.step(_value(standard, earlier, later), _value(standard, later, later), days)]
    return DriftInterval.of(None, earlier=earlier, later=later, days=days, steps=steps)


def _pieces(
    standard: Standard, earlier: StandardCertificate, later: StandardCertificate
) -> list[tuple[Measured, Measured]]:
    """The pieces that both certificates state under the same conditions."""
    main = STANDARD_TRAITS[standard.kind].main

    def values(entry: StandardCertificate) -> dict[object, Measured]:
        return {
            (piece.get("name"), Decimal(piece.get("at_c", 0))): Measured(
                value=float(piece[main]["value"]), U=float(piece[main]["U"])
            )
            for piece in artefacts.pieces_of(standard, entry)
            if "U" in piece[main]
        }

    before, after = values(earlier), values(later)
    return [(before[key], after[key]) for key in after if key in before]


def _value(standard: Standard, entry: StandardCertificate, like: StandardCertificate) -> Measured:
    """A weight's mass, or a volume at the reference temperature of the entry `like`."""
    stated = entry.volume_ml or entry.mass_g or {}
    warmer = float(like.reference_temperature_c or 20) - float(entry.reference_temperature_c or 20)
    terms = enumerate(standard.expansion if entry.volume_ml else [], 1)
    factor = 1 + sum(float(coefficient) * warmer**power for power, coefficient in terms)
    return Measured(value=float(stated["value"]) * factor, U=float(stated["U"]))
