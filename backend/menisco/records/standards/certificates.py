"""A standard's history of certificates, and their form in a worksheet.

A certificate has one entry for each quantity that it states. They share its issuer and number, and
are voided together.
"""

import uuid
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from sqlalchemy import bindparam
from sqlmodel import col, select

from menisco.core import files
from menisco.core.database import Db, remembered
from menisco.core.dates import add_months
from menisco.core.errors import Cause, Conflict, NotFound, Refusal
from menisco.metrology import standards as metrology
from menisco.metrology.rounding import plain
from menisco.records.audit.chain import explain
from menisco.records.laboratory.service import refuse_future
from menisco.records.standards import artefacts, quantities, units
from menisco.records.standards.kinds import STANDARD_TRAITS
from menisco.records.standards.models import Standard, StandardCertificate
from menisco.records.standards.schemas import QuantityPoints, StandardCertificateIn

# As a fraction of a balance's last certified point.
NEAR_ZERO = Decimal("0.05")
_HEADING = ("issuer", "number", "calibrated_on", "valid_until")


def fetch(db: Db, standard_id: uuid.UUID, certificate_id: uuid.UUID) -> StandardCertificate:
    certificate = db.fetch(StandardCertificate, certificate_id)
    if certificate.standard_id != standard_id:
        raise NotFound("record-not-found")
    return certificate


# Built once: each evaluation runs them for each standard, and building costs more than running.
_LATEST = (
    select(StandardCertificate)
    .filter_by(standard_id=bindparam("standard_id"), void_reason=None)
    .where(col(StandardCertificate.calibrated_on) <= bindparam("day"))
    .order_by(
        col(StandardCertificate.calibrated_on).desc(), col(StandardCertificate.created_at).desc()
    )
    .limit(1)
)
_VALID = _LATEST.where(col(StandardCertificate.valid_until) >= bindparam("day"))


@remembered
def valid_on(db: Db, standard_id: uuid.UUID, day: date) -> StandardCertificate | None:
    """The most recent calibration that covers `day`."""
    return db.exec(_VALID, params={"standard_id": standard_id, "day": day}).first()


@remembered
def latest(db: Db, standard_id: uuid.UUID, day: date) -> StandardCertificate | None:
    """The most recent calibration up to `day`, even if it has expired."""
    return db.exec(_LATEST, params={"standard_id": standard_id, "day": day}).first()


def build(standard: Standard, given: StandardCertificateIn) -> StandardCertificate:
    """A checked entry, not yet stored."""
    if causes := list(_faults(standard, given)):
        raise Refusal.of(causes)
    months = standard.interval_months or STANDARD_TRAITS[standard.kind].interval_months
    columns = given.columns(exclude={"reason", "at_unit", "value_unit", "quantities"})
    entry = StandardCertificate(standard_id=standard.id, **columns)
    entry.valid_until = given.valid_until or add_months(given.calibrated_on, months)
    entry.artefact = artefacts.checked(standard, given.artefact) if given.artefact else None
    entry.points = sorted(entry.points, key=lambda point: Decimal(point["at"]))
    own = STANDARD_TRAITS[standard.kind].unit
    at_unit, value_unit = given.at_unit or own, given.value_unit or own
    if entry.points and (at_unit, value_unit) != (own, own):
        entry.as_typed = {"at_unit": at_unit, "value_unit": value_unit, "points": entry.points}
        entry.points = [
            point
            | {"at": units.indication(point["at"], at_unit, own)}
            | {name: units.difference(point[name], value_unit, own) for name in ("value", "U")}
            for point in entry.points
        ]
        # A figure that fitted as typed may be too large or too small once converted.
        StandardCertificateIn.read(given.columns() | {"points": entry.points})
    return entry


def build_all(
    db: Db, standard: Standard, given: StandardCertificateIn
) -> list[StandardCertificate]:
    """The entry of `standard`, then those of its other quantities. Not yet stored."""
    entries = [build(standard, given)]
    left = {each.kind: each for each in quantities.others(db, standard)}
    old = db.get(StandardCertificate, given.replaces_id) if given.replaces_id else None
    for index, stated in enumerate(given.quantities):
        path, kind = f"quantities.{index}", f"standard-kind-{stated.kind}"
        if not (part := left.pop(stated.kind, None)):
            repeated = quantities.serving_as(db, standard, [stated.kind]).kind == stated.kind
            code = "quantity-repeated" if repeated else "quantity-not-measured"
            raise Refusal(code, f"{path}.kind", kind=kind)
        try:
            entries.append(build(part, _for_quantity(given, stated)))
        except Refusal as refusal:
            raise Refusal.of(
                replace(c, field=f"{path}.{c.field}") for c in refusal.causes
            ) from None
        entries[-1].replaces_id = _counterpart_id(db, old, part) if old else None
    if given.valid_until is None:
        # One certificate lapses on one day: that of the quantity with the shortest interval.
        beside = [e for e in companions(db, entries[0]) if e.calibrated_on == given.calibrated_on]
        until = min(entry.valid_until for entry in entries + beside)
        for entry in entries:
            entry.valid_until = until
    return entries


def _for_quantity(given: StandardCertificateIn, stated: QuantityPoints) -> StandardCertificateIn:
    heading = {name: getattr(given, name) for name in _HEADING}
    return StandardCertificateIn.read(heading | stated.columns(exclude={"kind"}))


def _counterpart_id(db: Db, old: StandardCertificate, part: Standard) -> uuid.UUID | None:
    """The latest entry of the same certificate for another quantity, even if it is void."""
    same = select(StandardCertificate.id).filter_by(
        standard_id=part.id, issuer=old.issuer, number=old.number
    )
    live_first = col(StandardCertificate.void_reason).is_not(None)
    return db.exec(same.order_by(live_first, col(StandardCertificate.created_at).desc())).first()


def companions(db: Db, entry: StandardCertificate) -> list[StandardCertificate]:
    """The same certificate's entries for the standard's other quantities, unless they are void."""
    others = [each.id for each in quantities.others(db, db.fetch(Standard, entry.standard_id))]
    same = select(StandardCertificate).filter_by(
        issuer=entry.issuer, number=entry.number, void_reason=None
    )
    return (
        list(db.exec(same.where(col(StandardCertificate.standard_id).in_(others))))
        if others
        else []
    )


def add(
    db: Db, standard: Standard, given: StandardCertificateIn, source_id: uuid.UUID | None = None
) -> StandardCertificate:
    entries = build_all(db, standard, given)
    entries[0].source_certificate_id = source_id
    refuse_future(db, given.calibrated_on, "calibrated_on")
    if given.replaces_id:
        old = db.fetch(StandardCertificate, given.replaces_id, "replaces_id")
        if old.standard_id != standard.id:
            raise Refusal("record-unknown", "replaces_id")
        if given.reason is None:
            raise Refusal("value-missing", "reason")
        entries += _carried_over(db, old, entries)
    for entry in entries:
        _store(db, entry, given.reason or "")
    return entries[0]


def _carried_over(
    db: Db, old: StandardCertificate, entries: list[StandardCertificate]
) -> list[StandardCertificate]:
    """A corrected number or date holds also for the quantities that the correction leaves out."""
    new, stated = entries[0], {entry.standard_id for entry in entries}
    changed = {n: getattr(new, n) for n in _HEADING if getattr(new, n) != getattr(old, n)}
    if not changed:
        return []
    dates = {name: getattr(new, name) for name in ("calibrated_on", "valid_until")}
    changed |= dates if changed.keys() & dates.keys() else {}
    kept = {"standard_id", "points_are", "points", "as_typed", *_HEADING}
    return [
        StandardCertificate(replaces_id=other.id, **other.model_dump(include=kept) | changed)
        for other in companions(db, old)
        if other.standard_id not in stated
    ]


def _store(db: Db, entry: StandardCertificate, reason: str) -> None:
    if entry.replaces_id:
        old = db.fetch(StandardCertificate, entry.replaces_id)
        if old.void_reason is None:
            _void(db, old, reason)
        explain(entry, "correct", reason)
        if old.number == entry.number:
            entry.pdf = old.pdf
            entry.source_certificate_id = entry.source_certificate_id or old.source_certificate_id
    same = select(StandardCertificate.id).filter_by(
        standard_id=entry.standard_id, issuer=entry.issuer, number=entry.number, void_reason=None
    )
    if db.exec(same).first():
        raise Conflict("standard-certificate-repeated", "number", number=entry.number)
    entry.pdf = entry.pdf or next((other.pdf for other in companions(db, entry)), None)
    db.save(entry)


def void(db: Db, entry: StandardCertificate, reason: str) -> StandardCertificate:
    if entry.void_reason is not None:
        raise Conflict("standard-certificate-void", number=entry.number)
    for each in (*companions(db, entry), entry):
        _void(db, each, reason)
    return entry


def _void(db: Db, entry: StandardCertificate, reason: str) -> None:
    explain(entry, "void", reason)
    entry.void_reason = reason
    db.save(entry)


def attach(db: Db, entry: StandardCertificate, pdf: bytes) -> StandardCertificate:
    if b"%PDF-" not in pdf[:1024]:
        raise Refusal("file-not-pdf")
    stored = files.store(db, pdf)
    for each in (entry, *(() if entry.void_reason else companions(db, entry))):
        each.pdf = stored
    return db.save(entry)


def _faults(standard: Standard, given: StandardCertificateIn) -> Iterator[Cause]:
    traits = STANDARD_TRAITS[standard.kind]
    certified = traits.certified
    needed = ("points", "points_are") if traits.indicates else certified or ("artefact",)
    for name in ("points", "points_are", "mass_g", "volume_ml", "artefact"):
        if bool(getattr(given, name)) != (name in needed):
            yield Cause("value-missing" if name in needed else "not-for-this-standard", name)
    offered = units.SIZES[traits.unit] if traits.indicates else {}
    for name in ("at_unit", "value_unit"):
        if (unit := getattr(given, name)) and unit not in offered:
            code = "value-not-a-choice" if offered else "not-for-this-standard"
            yield Cause(code, name, {"expected": ", ".join(offered)})
    if given.weights_class and standard.kind != "balance":
        yield Cause("not-for-this-standard", "weights_class")
    stated = {f"points.{i}": point for i, point in enumerate(given.points)}
    for path, value in (stated | {name: getattr(given, name) for name in certified}).items():
        if value and not 1 <= Decimal(value.k) <= 20:
            yield Cause("coverage-factor-implausible", f"{path}.k")
        if value and value.dof and Decimal(value.dof) < 1:
            yield Cause("value-greater-than-equal", f"{path}.dof", {"ge": 1})
        if value and path in certified and Decimal(value.value) <= 0:
            yield Cause("value-greater-than", f"{path}.value", {"gt": 0})
    places = [Decimal(point.at) for point in given.points]
    for index, place in enumerate(places):
        if place in places[:index]:
            yield Cause("certificate-point-repeated", f"points.{index}.at", {"at": place})
    if given.correlation and abs(Decimal(given.correlation)) > 1:
        yield Cause("correlation-beyond-one", "correlation")
    if given.valid_until and given.valid_until < given.calibrated_on:
        yield Cause("validity-before-calibration", "valid_until")


def in_worksheet(standard: Standard, entry: StandardCertificate) -> dict[str, Any]:
    """An indicating instrument as a worksheet states it: errors become corrections."""
    points = []
    for point in entry.points:
        value = Decimal(point["value"])
        correction = value.copy_negate() if entry.points_are == "error" else value
        points.append(
            {"at": point["at"], "correction": format(correction, "zf")}
            | {name: point[name] for name in ("U", "k", "dof") if point.get(name)}
        )
    stated: dict[str, Any] = {"resolution": standard.resolution, "points": points}
    if standard.drift:
        stated["drift"] = standard.drift
    if standard.multichannel and standard.kind == "balance":
        stated["multichannel"] = True
    if standard.range_min or standard.range_max or standard.beyond_points:
        low, high = _covered(standard, points[0]["at"], points[-1]["at"])
        if Decimal(low) < Decimal(high):
            stated["range"] = [low, high]
    return stated


def _covered(standard: Standard, first: str, last: str) -> tuple[str, str]:
    """A standard's own range narrows what its certificate covers, and never widens it (Cgcre D-6).

    Only `beyond_points` does. A balance is zeroed before use, so a first point near zero also
    covers the start of its range.
    """
    beyond = Decimal(standard.beyond_points or 0)
    low, high = plain(Decimal(first) - beyond), plain(Decimal(last) + beyond)
    if standard.kind == "balance" and standard.range_min:
        near_zero = NEAR_ZERO * Decimal(last)
        low = plain(min(-near_zero, Decimal(low))) if Decimal(first) <= near_zero else low
    return (
        max(standard.range_min or low, low, key=Decimal),
        min(standard.range_max or high, high, key=Decimal),
    )


def as_indicator(standard: Standard, entry: StandardCertificate) -> metrology.Standard:
    model = metrology.Balance if standard.kind == "balance" else metrology.Standard
    return model.model_validate(in_worksheet(standard, entry))
