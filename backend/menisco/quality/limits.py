"""An instrument's limits of error, and their place in its worksheet."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from sqlmodel import col, select

from menisco.calibrations.setup import Setup, given
from menisco.core.database import Db
from menisco.core.errors import Refusal
from menisco.core.folding import fold
from menisco.core.search import search_text
from menisco.instruments.models import Instrument
from menisco.metrology.rounding import plain
from menisco.quality.limit_schemas import LimitTableIn, LimitTablePatch
from menisco.quality.scope import convert
from menisco.quality.scope_models import LimitTable


@dataclass(frozen=True)
class Limits:
    """In the instrument's unit. They hold at every setting. No `source`: the instrument's own."""

    limit: str
    random_limit: str | None
    source: str | None


def find(db: Db, instrument: Instrument) -> Limits | None:
    """The instrument's own, or else those of the newest table that has a row for it."""
    if not instrument.traits.use:
        return None
    if instrument.error_limit:
        return Limits(instrument.error_limit, instrument.random_error_limit, None)
    tables = select(LimitTable).filter_by(archived=False)
    for table in db.exec(tables.order_by(col(LimitTable.created_at).desc())):
        if _applies(table, instrument) and (limits := _look_up(table, instrument)):
            return limits
    return None


def apply(db: Db, setup: Setup, worksheet: dict[str, Any]) -> str | None:
    """Give each point its limits and, if asked for, the decision rule. Returns their source."""
    limits = find(db, setup.instrument)
    if limits is None:
        if setup.session.conformity:
            raise Refusal("limits-unknown", "conformity")
        return None
    for point in worksheet["points"]:
        point.update(given({"limit": limits.limit, "random_limit": limits.random_limit}))
    if not setup.session.conformity:
        return None
    settings = setup.settings
    worksheet["conformity"] = {"rule": settings.decision_rule, "guard_band": settings.guard_band}
    return limits.source


def _applies(table: LimitTable, instrument: Instrument) -> bool:
    # "A", "class A" and "classe a" are one class.
    classes = [
        fold(text or "").split()[-1:] for text in (table.accuracy_class, instrument.accuracy_class)
    ]
    return instrument.kind in table.kinds and (not classes[0] or classes[0] == classes[1])


def _look_up(table: LimitTable, instrument: Instrument) -> Limits | None:
    unit, own_nominal = str(instrument.unit), Decimal(instrument.range_max or 0)
    nominal = convert(own_nominal, unit, table.unit)
    division = instrument.division and convert(Decimal(instrument.division), unit, table.unit)

    def in_unit(figure: str) -> str:
        value = Decimal(figure)
        scaled = own_nominal * value / 100 if table.relative else convert(value, table.unit, unit)
        return plain(scaled.normalize())

    for row in table.rows:
        low, high = Decimal(row["nominal_from"] or 0), Decimal(row["nominal_to"] or "Infinity")
        if low <= nominal <= high and (not row["division"] or Decimal(row["division"]) == division):
            random = row["random_limit"] and in_unit(row["random_limit"])
            return Limits(
                in_unit(row["limit"]), instrument.random_error_limit or random, table.source
            )
    return None


def confirm(db: Db, table: LimitTableIn) -> LimitTable:
    return _store(db, LimitTable(confirmed_by=db.actor.name, **table.columns()))


def update(db: Db, table: LimitTable, patch: LimitTablePatch) -> LimitTable:
    """Whoever changes the figures confirms them anew."""
    patch.apply(table)
    if patch.model_fields_set - {"archived"}:
        table.confirmed_by = db.actor.name
    return _store(db, table)


def _store(db: Db, table: LimitTable) -> LimitTable:
    table.search_text = search_text(table.name, table.source)
    return db.save(table)
