"""An instrument's results over the years."""

from sqlmodel import col, select

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.due_dates import listing as due_dates
from menisco.calibrations.due_dates.models import InstrumentDueDate
from menisco.calibrations.due_dates.schemas import HistoryEntry, HistorySeries, InstrumentHistory
from menisco.core.database import Db
from menisco.metrology.results import PointResult, Result
from menisco.records.instruments.models import Instrument
from menisco.records.laboratory.service import today

MOST_CERTIFICATES = 200


def of_instrument(db: Db, instrument: Instrument) -> InstrumentHistory:
    """As printed on its valid certificates."""
    valid = select(Certificate).filter_by(instrument_id=instrument.id, status="valid")
    newest_first = col(Certificate.calibrated_on).desc(), col(Certificate.created_at).desc()
    series: dict[tuple[str, str, float, int, str, bool], HistorySeries] = {}
    for certificate in db.exec(valid.order_by(*newest_first).limit(MOST_CERTIFICATES)).all()[::-1]:
        points = Result.model_validate(certificate.content["result"]).results
        for point in sorted(points, key=lambda each: each.stage == "as-left"):
            marks = point.reported.model_dump(include={"nominal", "from_mark"})
            key = (
                point.quantity,
                point.unit,
                point.nominal or 0.0,
                point.channel or 0,
                marks["from_mark"] or "",
                point.direction == "falling",
            )
            if key not in series:
                series[key] = HistorySeries.of(point, **marks, entries=[])
            series[key].entries.append(_entry(certificate, point))
    due = db.get(InstrumentDueDate, instrument.id)
    return InstrumentHistory(
        due=due_dates.of_instrument(db, due, today(db)) if due else None,
        series=[series[key] for key in sorted(series)],
    )


def _entry(certificate: Certificate, point: PointResult) -> HistoryEntry:
    return HistoryEntry.of(
        point.reported,
        certificate=certificate,
        calibrated_on=certificate.calibrated_on,
        stage=point.stage,
        limit=point.conformity.limit if point.conformity else None,
        side=point.conformity.side if point.conformity else "both",
        verdict=point.conformity.verdict if point.conformity else None,
    )
