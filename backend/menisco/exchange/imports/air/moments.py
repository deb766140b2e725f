"""When each row of a logger's file was recorded, by the laboratory's clock."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from functools import cache
from typing import Literal, NamedTuple

from menisco.exchange.imports.cells import Day, Row
from menisco.exchange.imports.dates import read_date
from menisco.exchange.imports.table import Table

DateOrder = Literal["day-first", "month-first"]

_CLOCK = re.compile(
    r"(?<![0-9:])(?P<h>[0-9]{1,2})[:h](?P<m>[0-9]{2})(?:(?::|min)(?P<s>[0-9]{2})(?:[.,][0-9]+)?s?)?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?)?"
    r" ?(?P<zone>z|(?:utc|gmt)? ?[-+][0-9]{2}(?::?[0-9]{2})?|utc|gmt)?$"
)
_ZONE = re.compile(r"\b(?:utc|gmt) ?([-+][0-9]{1,2}(?::?[0-9]{2})?)?")
_EITHER_WAY = re.compile(r"([0-9]{1,2})[-/. ]([0-9]{1,2})[-/. ]([0-9]{2}|[0-9]{4})")
_SERIAL = re.compile(r"[0-9]{5}[.,][0-9]+")
_UNIX = re.compile(r"1[0-9]{9}(?:[0-9]{3}|\.[0-9]+)?")
_NO_DAY = ("1899-12-30", "1899-12-31", "1904-01-01")


class _Stamp(NamedTuple):
    day: str
    clock: time
    twelve_hour: bool = False


def read_moments(
    table: Table, rows: list[Row], zone: tzinfo, order: DateOrder | None, day: date | None
) -> list[datetime]:
    """`day` is that of the first row, in a file that gives only the time of day."""
    field = "time" if "time" in table.mapped else "date"
    headers = " ".join(
        table.mapped[n].header for n in ("date", "time") if n in table.mapped
    ).lower()
    stated = _ZONE.search(headers)
    stamps = []
    for row in rows:
        text = " ".join(_text(table.cell(row, name)) for name in ("date", "time")).strip()
        if (stamp := _stamp(text.lower())) is None:
            raise table.refuse("import-not-a-time", row, field)
        stamps.append(stamp)
    if any(stamp.day for stamp in stamps):
        days = _days(table, rows, stamps, order or _order_named(headers))
    elif day:
        days = _counted_from(day, stamps)
    else:
        raise table.refuse("import-choose-day", rows[0], field, "day")
    moments = []
    for on, stamp in zip(days, stamps, strict=True):
        moment = datetime.combine(on, stamp.clock)
        if stated and not moment.tzinfo:
            moment = moment.replace(tzinfo=_zone(stated[1] or ""))
        moments.append(moment.astimezone(zone).replace(tzinfo=None) if moment.tzinfo else moment)
    if stated or stamps[0].clock.tzinfo:
        table.note("import-times-converted", zone=str(zone))
    return moments


def _text(cell: str) -> str:
    if not isinstance(cell, Day):
        return cell
    return cell.clock if cell in _NO_DAY else f"{cell} {cell.clock}"


def _stamp(text: str) -> _Stamp | None:
    moment = None
    if _UNIX.fullmatch(text):
        moment = datetime.fromtimestamp(int(text[:10]), UTC)
    elif _SERIAL.fullmatch(text):
        seconds = round(float(text.replace(",", ".")) * 86400)
        moment = datetime.fromisoformat("1899-12-30") + timedelta(seconds=seconds)
    if moment:
        return _Stamp(moment.date().isoformat(), moment.timetz())
    if len(text) > 80 or not (found := _CLOCK.search(text)):
        return None
    # A workbook's column of dates may carry a midnight of its own, before the column of times.
    day = text[: found.start()].replace(" 00:00:00 ", " ").rstrip(" ,-_t")
    hour = int(found["h"])
    if found["half"] and hour <= 12:
        hour = hour % 12 + (12 if found["half"] == "p" else 0)
    with suppress(ValueError):
        zone = _zone(found["zone"]) if found["zone"] else None
        clock = time(hour, int(found["m"]), int(found["s"] or 0), tzinfo=zone)
        return _Stamp(day, clock, bool(found["half"]))
    return None


def _zone(text: str) -> tzinfo:
    if not (offset := re.search("([-+])([0-9]{1,2}?):?([0-9]{2})?$", text)):
        return UTC
    size = timedelta(hours=min(int(offset[2]), 23), minutes=min(int(offset[3] or 0), 59))
    return timezone(-size if offset[1] == "-" else size)


def _order_named(headers: str) -> DateOrder | None:
    if re.search("mm?[-/.]dd?[-/.][ya]", headers):
        return "month-first"
    return "day-first" if re.search("dd?[-/.]mm?[-/.][ya]", headers) else None


def _days(
    table: Table, rows: list[Row], stamps: list[_Stamp], order: DateOrder | None
) -> list[date]:
    """A date such as 03/04 is read the way that fits every row, and keeps the rows closest."""
    field = "date" if "date" in table.mapped else "time"

    @cache
    def read(text: str, way: str) -> date | None:
        if way == "month-first" and (parts := _EITHER_WAY.fullmatch(text)):
            text = f"{parts[2]}/{parts[1]}/{parts[3]}"
        return read_date(text)

    ways = [order] if order else ["day-first", "month-first"]
    tried = [[read(stamp.day, way) for stamp in stamps] for way in ways]
    whole = [[day for day in days if day] for days in tried if None not in days]
    if not whole:
        at = min(tried, key=lambda days: days.count(None)).index(None)
        raise table.refuse("import-not-a-time", rows[at], field)
    first, last = whole[0], whole[-1]
    spans = [max(days) - min(days) for days in (first, last)]
    if first != last and spans[0] == spans[1]:
        american = stamps[0].twelve_hour or any("°F" in one.header for one in table.columns)
        if american:
            raise table.refuse("import-choose-date-order", rows[0], field, "date_order")
        table.note("import-day-first", day=first[0])
    return last if spans[1] < spans[0] else first


def _counted_from(day: date, stamps: list[_Stamp]) -> list[date]:
    """A clock that goes back by over half a day has passed midnight."""
    days, hour = [], stamps[0].clock.hour
    for stamp in stamps:
        day += timedelta(days=stamp.clock.hour < hour - 12)
        days.append(day)
        hour = stamp.clock.hour
    return days
