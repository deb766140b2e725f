"""An instrument's limits of error, and their place in its worksheet."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from decimal import Decimal
from typing import Any

from sqlmodel import col, select

from menisco.calibrations.limits.models import LimitTable
from menisco.calibrations.limits.schemas import LimitTableIn, LimitTablePatch
from menisco.calibrations.registry import AnyMethod, method_of
from menisco.calibrations.sessions.inputs import Inputs, given
from menisco.core.database import Db, remembered
from menisco.core.errors import Refusal
from menisco.core.folding import fold
from menisco.core.search import search_text
from menisco.metrology.findings import finding
from menisco.metrology.results import Finding, Result, Side
from menisco.metrology.rounding import plain
from menisco.records.instruments.models import Instrument
from menisco.records.units import convert, convertible

Row = dict[str, Any]
# Class AS differs from class A in its delivery time, not in its limits (ISO 385, 648 and 835).
SAME_LIMITS_AS = {"as": "a"}


@dataclass(frozen=True)
class Limits:
    """In the instrument's unit. A limit with no source is from the instrument's own record."""

    limit: str
    random_limit: str | None
    source: str | None
    random_source: str | None = None
    side: Side = "both"


@dataclass(frozen=True)
class Known:
    """For each statement that can be made of an instrument, its limits by setting.

    First come the instrument's own `error_limit` or else a standard's table, then a maker's table,
    then the instrument's `further_limits`. The key None stands for every setting.
    """

    instrument: Instrument
    statements: list[dict[Decimal | None, Limits]]

    @classmethod
    def of(cls, db: Db, instrument: Instrument) -> "Known":
        if not instrument.traits.ranged:
            return cls(instrument, [])
        tables = [table for table in _newest_first(db) if _applies(table, instrument)]
        # A table of the very class wins over one of its equivalent.
        tables.sort(key=lambda table: _class(table) not in ("", _class(instrument)))
        standards = [table for table in tables if not table.manufacturer]
        makers = sorted((t for t in tables if t.manufacturer), key=lambda table: not table.model)
        first = _first_fitting(standards, instrument)
        if own := instrument.error_limit:
            first = {None: Limits(own, None, instrument.limits_source)}
        statements = [first, _first_fitting(makers, instrument), *_further(instrument)]
        return cls(instrument, [each for each in statements if each])

    def at(self, setting: Decimal) -> list[Limits]:
        found = [one for each in self.statements if (one := each.get(setting) or each.get(None))]
        if found and (own := self.instrument.random_error_limit):
            source = self.instrument.limits_source
            found[0] = replace(found[0], random_limit=own, random_source=source)
        return found


def known_for(db: Db, method: AnyMethod, instrument: Instrument) -> Known:
    """None, under a method that cannot judge."""
    return Known.of(db, instrument) if method.bench.conformity else Known(instrument, [])


def find(db: Db, instrument: Instrument) -> Limits | None:
    """Those of the first statement, at the nominal volume."""
    return next(iter(Known.of(db, instrument).at(Decimal(instrument.range_max or 0))), None)


def apply(db: Db, setup: Inputs, worksheet: dict[str, Any]) -> str | None:
    """Give each point its limits and, if asked for, the decision rule.

    Returns the source of the first statement's limits, if they all have the same one.
    """
    known = known_for(db, method_of(setup.session), setup.instrument)
    asked = setup.session.conformity
    sources: set[str | None] = set()
    for point in worksheet.get("points", []):
        if found := known.at(Decimal(point["nominal"])):
            first = found[0]
            point.update(_in_point(first, found[1:], asked))
            sources |= {first.source, first.random_source if first.random_limit else first.source}
    if not asked:
        return None
    if not sources:
        raise Refusal("limits-unknown", "conformity")
    settings = setup.settings
    worksheet["conformity"] = {"rule": settings.decision_rule, "guard_band": settings.guard_band}
    return sources.pop() if len(sources) == 1 else None


def unjudged(result: Result) -> Iterator[Finding]:
    """A statement was asked for, and some setting has no limit to judge it by."""
    if any(point.conformity for point in result.results):
        settings = (point for point in result.results if point.nominal is not None)
        left = {point.reported.nominal: point for point in settings if not point.conformity}
        for nominal, point in left.items():
            yield finding(
                "limits-missing", "warning", field="conformity", nominal=nominal, unit=point.unit
            )


def _in_point(first: Limits, further: list[Limits], asked: bool) -> dict[str, Any]:
    """With no statement, the limits serve only the rule on the balance's resolution."""
    stated: dict[str, Any] = {"limit": first.limit, "random_limit": first.random_limit}
    stated["limit_side"] = None if first.side == "both" else first.side
    if asked:
        stated["limit_source"], stated["random_limit_source"] = first.source, first.random_source
        stated["further_limits"] = [given(asdict(limits)) for limits in further] or None
    return given(stated)


@remembered
def _newest_first(db: Db) -> Sequence[LimitTable]:
    tables = select(LimitTable).filter_by(archived=False)
    return db.exec(tables.order_by(col(LimitTable.created_at).desc())).all()


def _class(record: LimitTable | Instrument) -> str:
    """The last word, so that "A", "class A" and "classe a" are one class."""
    return "".join(fold(record.accuracy_class or "").split()[-1:])


def _applies(table: LimitTable, instrument: Instrument) -> bool:
    own = _class(instrument)
    named = ((table.manufacturer, instrument.manufacturer), (table.model, instrument.model))
    return (
        instrument.kind in table.kinds
        and convertible(table.unit, str(instrument.unit))
        and _class(table) in ("", own, SAME_LIMITS_AS.get(own))
        and all(not wanted or _squeezed(wanted) == _squeezed(has or "") for wanted, has in named)
    )


def _squeezed(name: str) -> str:
    return fold(name).replace(" ", "")


def _first_fitting(tables: list[LimitTable], item: Instrument) -> dict[Decimal | None, Limits]:
    return next((found for table in tables if (found := _look_up(table, item))), {})


def _look_up(table: LimitTable, instrument: Instrument) -> dict[Decimal | None, Limits]:
    unit, own_nominal = str(instrument.unit), Decimal(instrument.range_max or 0)
    nominal = convert(own_nominal, unit, table.unit)
    division = instrument.division and convert(Decimal(instrument.division), unit, table.unit)

    def in_unit(figure: str, whole: Decimal) -> str:
        value = Decimal(figure)
        scaled = whole * value / 100 if table.relative else convert(value, table.unit, unit)
        return plain(scaled.normalize())

    found: dict[Decimal | None, Limits] = {}
    for row in table.rows:
        low, high = Decimal(row["nominal_from"] or 0), Decimal(row["nominal_to"] or "Infinity")
        if low <= nominal <= high and (not row["division"] or Decimal(row["division"]) == division):
            setting = _setting(row)
            setting = setting and convert(setting, table.unit, unit)
            limit, random = (
                row[name] and in_unit(row[name], setting or own_nominal)
                for name in ("limit", "random_limit")
            )
            found.setdefault(setting, _stated(row, limit, random, table.source))
    return found


def _further(instrument: Instrument) -> Iterable[dict[Decimal | None, Limits]]:
    by_source: dict[str, dict[Decimal | None, Limits]] = {}
    for row in instrument.further_limits or []:
        limits = _stated(row, row["limit"], row["random_limit"], row["source"])
        by_source.setdefault(row["source"], {})[_setting(row)] = limits
    return by_source.values()


def _setting(row: Row) -> Decimal | None:
    return Decimal(row["setting"]) if row.get("setting") else None


def _stated(row: Row, limit: str, random: str | None, source: str) -> Limits:
    return Limits(limit, random, source, source if random else None, row.get("side", "both"))


def confirm(db: Db, table: LimitTableIn) -> LimitTable:
    return _store(db, LimitTable(confirmed_by=db.actor.name, **table.columns()))


def update(db: Db, table: LimitTable, patch: LimitTablePatch) -> LimitTable:
    """Whoever changes the figures confirms them anew."""
    patch.apply(table)
    if patch.model_fields_set - {"archived"}:
        table.confirmed_by = db.actor.name
    return _store(db, table)


def _store(db: Db, table: LimitTable) -> LimitTable:
    if table.model and not table.manufacturer:
        raise Refusal("value-missing", "manufacturer")
    table.search_text = search_text(table.name, table.source)
    return db.save(table)
