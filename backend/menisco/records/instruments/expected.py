"""What is expected of the figures in an instrument's record."""

from collections.abc import Iterator
from math import pi

from menisco.metrology.materials import EXPANSION_PER_C
from menisco.metrology.screening import Expected
from menisco.records.instruments.kinds import ML_IN
from menisco.records.instruments.models import Instrument

# The next three are fractions of the nominal volume.
USUAL_MENISCUS = (5e-6, 0.05)
USUAL_LIMIT = (5e-5, 0.3)
FINEST_DIVISION = {"microvolume": 5e-5, "glassware": 2e-4}


def figures(
    item: Instrument, *, resolution: bool = True, meniscus: bool = True, limits: bool = True
) -> Iterator[Expected]:
    """The flags say which parts the calibration takes from the record."""
    if item.traits.service != "density":
        yield from _expansion(item)
    nominal, unit = float(item.range_max or 0), item.unit or ""
    if item.traits.scaled_from:
        span = nominal - float(item.range_min or 0)
        usual = (span * (item.traits.finest or 0.001), span / 4)
        yield Expected("division", "division", item.division, unit, possible=(0, span), usual=usual)
        yield from _limits(item, span, unit) if limits else ()
        return
    if not item.traits.use:
        yield from _limits(item, nominal, unit) if limits and item.traits.ranged else ()
        return
    counted = resolution and item.traits.piston and not item.traits.meniscus
    yield Expected(
        "division",
        "division",
        item.division,
        unit,
        blank="error" if counted and item.variable else None,
        usual=(FINEST_DIVISION.get(item.service, 1e-5) * nominal, nominal / 2),
        advice="division" if item.division is None else None,
        clause="C-3.2.8",
    )
    if meniscus and item.traits.meniscus:
        yield from _meniscus(item, nominal, unit)
    if limits:
        yield from _limits(item, nominal, unit)
    # A butyrometer's scale spans from 0.5 % to 100 %.
    yield Expected(
        "volume_per_pct", "volume-per-pct", item.volume_per_pct, unit,
        possible=(nominal / 110, nominal * 5),
    )  # fmt: skip


def _expansion(item: Instrument) -> Iterator[Expected]:
    """A linear coefficient, typed for the cubic one, is a third of it."""
    listed = {str(name): value for name, value in EXPANSION_PER_C.items()}.get(item.material or "")
    usual = (listed / 2, listed * 2) if listed else (1e-6, 1e-3)
    own = item.expansion_per_c
    yield Expected(
        "expansion_per_c", "expansion", own, "/°C", zero="warning", usual=usual, advice="cubic"
    )
    yield Expected(
        "expansion_half_width_per_c",
        "expansion-half-width",
        item.expansion_half_width_per_c,
        "/°C",
        zero="warning",
        usual=(0, float(own or 0) or listed or usual[1]),
    )


def _meniscus(item: Instrument, nominal: float, unit: str) -> Iterator[Expected]:
    usual = (USUAL_MENISCUS[0] * nominal, USUAL_MENISCUS[1] * nominal)
    if item.meniscus_half_width is not None:
        field, half_width = "meniscus_half_width", item.meniscus_half_width
        yield Expected(
            field, "meniscus", half_width, unit, zero="error", possible=(0, nominal), usual=usual,
            clause="C-3.2.9",
        )  # fmt: skip
    elif item.neck_diameter_mm and item.line_thickness_mm:
        line = item.line_thickness_mm
        yield Expected("line_thickness_mm", "line", line, "mm", possible=(0, 10), usual=(0.05, 1))
        # The necks that would give the usual meniscus with a line of 0.2 mm.
        cubic_mm = 1000 * float(ML_IN[unit])
        low, high = ((volume * cubic_mm / 0.1 * 4 / pi) ** 0.5 for volume in usual)
        yield Expected("neck_diameter_mm", "neck", item.neck_diameter_mm, "mm", usual=(low, high))


def _limits(item: Instrument, nominal: float, unit: str) -> Iterator[Expected]:
    stated = {"error_limit": item.error_limit, "random_error_limit": item.random_error_limit}
    for index, row in enumerate(item.further_limits or []):
        stated |= {f"further_limits.{index}.{n}": row[n] for n in ("limit", "random_limit")}
    usual = ((item.traits.finest or USUAL_LIMIT[0]) * nominal, USUAL_LIMIT[1] * nominal)
    if "intervals" in item.traits.fields and item.division:
        # A balance's limits are counted in scale intervals, and may be millionths of its Max.
        coarsest = float(item.intervals[-1]["division"] if item.intervals else item.division)
        usual = (float(item.division) / 2, min(usual[1], 500 * coarsest + 1e-4 * nominal))
    for field, limit in stated.items():
        # Only a one-sided limit can be zero.
        if limit and float(limit):
            name = "random-limit" if "random" in field else "limit"
            yield Expected(field, name, limit, unit, possible=(0, nominal), usual=usual)
