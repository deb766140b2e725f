"""Holds an amendment to its item, and tells the signatory when it reports other figures.

It is computed from today's records, so a figure can move though only a name was corrected.
"""

from collections.abc import Iterator
from itertools import zip_longest

from menisco.calibrations.certificates.models import Certificate
from menisco.calibrations.sessions.inputs import Inputs
from menisco.calibrations.sessions.models import CalibrationSession
from menisco.core.database import Db
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding, PointResult, Result


def other_item(db: Db, setup: Inputs) -> Iterator[Finding]:
    if amends_id := setup.session.amends_id:
        original = db.fetch(Certificate, amends_id)
        if original.instrument_id != setup.instrument.id:
            number = original.number
            yield finding("amendment-other-item", "error", field="instrument_id", number=number)


def changed_figures(db: Db, session: CalibrationSession, result: Result) -> Iterator[Finding]:
    if session.amends_id is None:
        return
    original = db.fetch(Certificate, session.amends_id)
    issued = Result.model_validate(original.content["result"]).results
    pairs = zip_longest(issued, result.results)
    changed = [(old, new) for old, new in pairs if _stated(old) != _stated(new)]
    if changed:
        old, new = (_brief(point) for point in changed[0])
        yield finding(
            "amendment-changes-figures",
            "warning",
            field="amendment_changes",
            count=len(changed),
            number=original.number,
            before=old,
            after=new,
        )


def _stated(point: PointResult | None) -> object:
    unprinted = {"values", "u", "U_calculated", "cmc"}
    if point is None:
        return None
    verdicts = [each.model_dump(exclude={"source", "random_source"}) for each in point.statements]
    return point.reported.model_dump(exclude=unprinted), verdicts


def _brief(point: PointResult | None) -> str:
    if point is None:
        return "—"
    reported = point.reported
    return f"{reported.value} {point.unit} (U = {reported.U}; k = {reported.k})"
