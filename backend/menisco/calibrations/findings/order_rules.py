"""Where a calibration departs from what was agreed with the customer (ISO/IEC 17025 7.1.5)."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from menisco.calibrations.registry import method_of
from menisco.calibrations.sessions import ordering
from menisco.calibrations.sessions.inputs import Inputs
from menisco.calibrations.sessions.ordering import Terms
from menisco.core.database import Db
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding


def against_order(db: Db, setup: Inputs) -> Iterator[Finding]:
    session = setup.session
    if (terms := ordering.terms_of(db, session)) is None:
        return
    if not session.amends_id and setup.instrument.customer_id != terms.customer_id:
        field = "instrument_id"
        yield finding("order-item-changed-owner", "error", field=field, number=terms.number)
    for what, field, said in (*_facts(setup, terms), *_points(setup, terms), *_work(setup, terms)):
        key = f"order-differs-{what}"
        yield finding("order-differs", "warning", key=key, field=field, number=terms.number, **said)


def sampled_later(_db: Db, setup: Inputs) -> Iterator[Finding]:
    sampled, received = setup.instrument.sampled_on, setup.session.received_on
    if sampled and sampled > (received or setup.day):
        yield finding("sampled-later", "error", field="instrument.sampled_on", day=str(sampled))


Departure = tuple[str, str, dict[str, Any]]


def _facts(setup: Inputs, terms: Terms) -> Iterator[Departure]:
    session = setup.session
    agreed = terms.for_session(judged=method_of(session).bench.conformity)
    differs = {n for n, value in agreed.items() if value not in (None, getattr(session, n))}
    if "received_on" in differs:
        yield "receipt", "received_on", {"day": str(terms.received_on)}
    if "item_condition" in differs:
        yield "condition", "item_condition", {"condition": terms.condition}
    if "language" in differs:
        yield "language", "language", {}
    if "conformity" in differs:
        yield "statement" if terms.conformity else "no-statement", "conformity", {}
    rule = (terms.decision_rule, terms.guard_band)
    if session.conformity and rule != (session.decision_rule, session.guard_band):
        yield "rule", "conformity", {}


def _points(setup: Inputs, terms: Terms) -> Iterator[Departure]:
    if not terms.points_pct:
        return
    settings = method_of(setup.session).with_points(setup.settings, terms.points_pct)
    wanted = method_of(setup.session).blank_readings(setup.instrument, settings).series
    planned = {Decimal(one.nominal) for one in setup.readings.series if one.nominal}
    for nominal in dict.fromkeys(one.nominal for one in wanted if one.nominal):
        if Decimal(nominal) not in planned:
            yield "point", "readings.series", {"nominal": nominal, "unit": setup.instrument.unit}


def _work(setup: Inputs, terms: Terms) -> Iterator[Departure]:
    """ISO/IEC 17025 7.8.4.1 d) asks for the results before and after adjustment or repair."""
    as_left = any(one.stage == "as-left" for one in setup.readings.series)
    if terms.adjust is False and (terms.adjustment or (as_left and not terms.repair)):
        yield "adjusted", "readings.series", {}
    staged = method_of(setup.session).bench.stages
    if staged and (terms.adjustment or terms.repair) and not as_left:
        yield "not-measured-again", "readings.series", {}
