"""Says what differs between a frozen submission and the same work computed today."""

from collections.abc import Iterator
from itertools import islice, zip_longest
from typing import Any

from menisco.calibrations.sessions.basis import Basis
from menisco.calibrations.sessions.inputs import Inputs
from menisco.core.errors import Cause
from menisco.metrology import changes
from menisco.metrology.results import Conformity, PointResult, Result

MOST_TOLD = 6
# The part of the records behind a worksheet's field, where that is not a standard or the item.
_INPUTS = {"cmc": "cmc", "density": "water", "at_c": "water"}


def in_basis(then: Basis, now: Basis) -> Iterator[Cause]:
    if then.accredited != now.accredited:
        yield Cause("changed-now-accredited" if now.accredited else "changed-not-accredited")
    for (name, before), (_, after) in zip(then.item, now.item, strict=True):
        if before != after and name == "intervals":
            yield Cause("changed-intervals", "instrument.intervals")
        elif before != after:
            said = {"name": f"item-field-{name}", "before": str(before or "—")}
            said["after"] = str(after or "—")
            worded = name in ("kind", "material", "use") and before and after
            if worded:
                prefix = "certificate-use" if name == "use" else name
                said |= {"before": f"{prefix}-{before}", "after": f"{prefix}-{after}"}
            yield Cause(
                "changed-item-word" if worded else "changed-item", f"instrument.{name}", said
            )


def in_result(then: Result, now: Result, basis: Basis, annex: bool) -> Iterator[Cause]:
    """Only what the certificate prints. `basis` is the frozen one."""
    return islice(_in_result(then, now, basis, annex), MOST_TOLD)


def in_inputs(setup: Inputs, worksheet: dict[str, Any]) -> Iterator[Cause]:
    """Which records lie behind changed figures."""
    told = {}
    for path in _differing(setup.session.worksheet, worksheet, ""):
        field, names = setup.session_path(path) or "", path.split(".")
        if used := setup.standards.get(field.removeprefix("standards.")):
            told[field] = Cause("changed-record", field, {"name": used.standard.label})
        elif names[0] in ("meniscus", "resolution", "expansion_per_c", "expansion"):
            name = setup.instrument.identification
            told["item"] = Cause("changed-record", "instrument_id", {"name": name})
        elif part := next((_INPUTS[name] for name in names if name in _INPUTS), None):
            told[part] = Cause(f"changed-{part}")
    return iter(told.values())


def _in_result(then: Result, now: Result, basis: Basis, annex: bool) -> Iterator[Cause]:
    if len(then.results) != len(now.results):
        yield Cause("changed-other-figure", params={"number": 1})
        return
    changed = changes.between(then, now)
    figures = {result.index: result.figures for result in changed.results}
    for index, (old, new) in enumerate(zip(then.results, now.results, strict=True)):
        about = {"number": index + 1, "unit": new.unit}
        if main := [each for each in figures.get(index, []) if each.figure in ("value", "U")]:
            yield from (Cause(f"changed-{each.figure}", None, about | dict(each)) for each in main)
        elif figures.get(index) or _rest(old, annex) != _rest(new, annex):
            yield Cause("changed-other-figure", None, about)
        for before, after in zip_longest(old.statements, new.statements):
            yield from _in_statement(before, after, about, basis)
    if changed.conditions or changed.correlations:
        yield Cause("changed-conditions")
    for name in dict.fromkeys(change.section for change in changed.sections):
        yield Cause("changed-section", params={"title": f"section-{name}"})


def _rest(point: PointResult, annex: bool) -> object:
    printed = point.reported.model_dump(exclude={"values", "u", "U_calculated", "cmc"})
    rows = [(row.source, row.distribution, row.reported) for row in point.budget]
    return printed, point.n, point.raised_to_cmc, (point.reported.u, rows) if annex else None


def _in_statement(
    then: Conformity | None, now: Conformity | None, about: dict[str, Any], basis: Basis
) -> Iterator[Cause]:
    if then and now and then.verdict != now.verdict:
        before, after = (f"certificate-verdict-{each.verdict}" for each in (then, now))
        yield Cause("changed-verdict", "conformity", about | {"before": before, "after": after})
    compared = {"limit", "side", "random_limit"}
    # The first format kept no source beside each limit.
    compared |= {"source", "random_source"} if basis.format > 1 else set()
    if not (then and now) or then.model_dump(include=compared) != now.model_dump(include=compared):
        yield Cause("changed-limits", "conformity", about)


def _differing(then: Any, now: Any, path: str) -> Iterator[str]:
    if isinstance(then, list) and isinstance(now, list):
        then, now = ({str(i): each for i, each in enumerate(items)} for items in (then, now))
    if isinstance(then, dict) and isinstance(now, dict):
        for name in sorted(then.keys() | now.keys()):
            yield from _differing(then.get(name), now.get(name), f"{path}{name}.")
    elif then != now:
        yield path.removesuffix(".")
