"""Which of a sheet's facts hold for each band of figures."""

from collections import Counter

from menisco.exchange.imports.weighings.facts import LONE_CODE, MASS_UNIT, Fact
from menisco.exchange.imports.weighings.survey import Band, Survey

Known = dict[str, list[Fact]]
"""By field. Of nominal volumes, the latest few are kept, for the masses to choose among."""

_NOMINALS_KEPT = 12
_MEASURED = ("water_c", "empty_g")


class Memory:
    """A fact holds for the bands below it, until another takes its place."""

    def __init__(self, found: Survey) -> None:
        _drop_stray_code(found)
        _move_footers_up(found)
        self.known: Known = {}
        self.times = Counter(f for band in found.bands for f in {one.field for one in band.facts})
        # Measured for one point alone, and so not carried to the next.
        self.passing: set[str] = set()

    def at(self, band: Band) -> Known:
        new: Known = {}
        for fact in band.facts:
            new.setdefault(fact.field, []).append(fact)
        forgotten = set(self.passing) if new else set()
        if "instrument" in new and "instrument" in self.known:
            forgotten |= {"stage", "channel"}
        for field in forgotten:
            self.known.pop(field, None)
        self.passing -= forgotten
        if not new.keys() & {"instrument", "stage"}:
            self.passing |= {field for field in _MEASURED if field in new and self.times[field] > 1}
        latest = new.get("nominal", [])
        nominals = [*self.known.get("nominal", [])[-_NOMINALS_KEPT:], *latest]
        self.known |= new | {"nominal": nominals}
        return dict(self.known)


def _drop_stray_code(found: Survey) -> None:
    """Codes that head blocks name instruments. A single one may be the form's own number."""
    codes = {f.text for band in found.bands for f in band.facts if _is_lone_code(f)}
    for band in found.bands if len(codes) < 2 else ():
        band.facts = [fact for fact in band.facts if not _is_lone_code(fact)]
    found.footer = [fact for fact in found.footer if not _is_lone_code(fact)]


def _is_lone_code(fact: Fact) -> bool:
    return fact.field == "instrument" and fact.strength == LONE_CODE


def _move_footers_up(found: Survey) -> None:
    """Where a field is first stated under the figures, each statement is of the band above it."""
    for field in ("water_c", "nominal", "instrument", "calibrated_on", MASS_UNIT):
        below = [fact for fact in found.footer if fact.field == field]
        if not below or any(fact.field == field for fact in found.bands[0].facts):
            continue
        for band in found.bands[::-1]:
            own = [fact for fact in band.facts if fact.field == field]
            band.facts = [fact for fact in band.facts if fact.field != field] + below
            below = own or below
