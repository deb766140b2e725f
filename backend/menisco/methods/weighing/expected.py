"""What is expected of the figures that are entered in a session, beside its weighings."""

from collections.abc import Iterator

from menisco.core.uncertain import Uncertain
from menisco.methods.weighing.setup import Setup
from menisco.metrology.results import Severity
from menisco.metrology.screening import ANY, Expected
from menisco.records.instruments.kinds import ML_IN
from menisco.records.procedures.expected import measured

# An empty reading below this means that the balance was tared with the vessel on it.
LIGHTEST_VESSEL_G = 0.1
USUAL_EVAPORATION_G = 0.001
USUAL_DELIVERY_S = (1, 300)


def figures(setup: Setup, *, fills: bool, uses_water: bool) -> Iterator[Expected]:
    yield from _tare_load(setup, fills)
    yield from _series(setup, fills)
    typed = setup.readings.water
    if not uses_water or setup.settings.water_formula != "measured":
        value = typed.density.value if typed else None
        yield Expected("readings.water", "water-density", value, "g/mL", unused=True)
    elif water := setup.measured_water:
        # Its value is compared with Tanaka's.
        yield from measured(
            "readings.water" if typed else "water_batch_id", "water-density", water.density,
            "g/mL", possible=ANY, usual=ANY, largest=0.001,
        )  # fmt: skip
    if setup.session.liquid_expansion_per_c and not uses_water:
        stated = Uncertain.read(setup.session.liquid_expansion_per_c)
        yield from measured(
            "liquid_expansion_per_c", "liquid-expansion", stated, "/°C",
            possible=ANY, usual=(0.00005, 0.002), largest=0.001,
        )  # fmt: skip


def delivery_time(setup: Setup) -> Iterator[Expected]:
    seconds = setup.readings.handling.delivery_time_s if setup.readings.handling else None
    field = "readings.handling.delivery_time_s"
    yield Expected(field, "delivery-time", seconds, "s", usual=USUAL_DELIVERY_S)


def _tare_load(setup: Setup, fills: bool) -> Iterator[Expected]:
    """The balance's certificate is read at the whole load on the pan (Cgcre D-4)."""
    if _substitutes(setup, fills):
        return
    empties = (float(pair.empty_g) for paired in setup.series for pair in paired.pairs)
    unloaded = fills and min(empties, default=LIGHTEST_VESSEL_G) < LIGHTEST_VESSEL_G
    if setup.readings.mode != "tared" and not unloaded:
        return
    gravity: Severity = "error" if _depends_on_load(setup) else "warning"
    # A weighing kit may count as the pan itself, but annex D names it as a load.
    under_annex_d = fills and setup.below_annex_d
    load = setup.readings.tare_load_g
    yield Expected(
        "readings.tare_load_g",
        "tare-load",
        load,
        "g",
        blank="error" if under_annex_d else gravity,
        zero=(gravity if under_annex_d else "warning") if fills else None,
        usual=(LIGHTEST_VESSEL_G, ANY[1]) if fills else ANY,
        advice=None if float(load or 0) else "tare-load",
        clause="D-4",
    )


def _substitutes(setup: Setup, fills: bool) -> bool:
    """A pycnometer's filling is weighed directly, whatever the procedure says."""
    possible = not fills or bool(setup.instrument.traits.use)
    return possible and setup.settings.weighing == "substitution"


def _depends_on_load(setup: Setup) -> bool:
    """Whether the balance's certificate gives other figures at other loads."""
    used = setup.standards.get("balance")
    points = used.certificate.points if used and used.certificate else []
    stated = {
        tuple(float(point.get(name) or 0) for name in ("value", "U", "k", "dof"))
        for point in points
    }
    return len(stated) != 1


def _series(setup: Setup, fills: bool) -> Iterator[Expected]:
    volumetric = bool(setup.instrument.traits.use)
    for paired in setup.series:
        series, path = paired.series, paired.path
        nominal_g = float(series.nominal or 0) * float(ML_IN.get(setup.instrument.unit or "mL", 0))
        each = max(USUAL_EVAPORATION_G, 2e-4 * nominal_g)
        needed = volumetric and nominal_g < setup.settings.rules.evaporation_below_ml
        half_width = series.evaporation_half_width_g
        yield Expected(
            f"{path}.evaporation_loss_g",
            "evaporation",
            series.evaporation_loss_g,
            "g",
            blank="warning" if half_width and not needed else None,
            zero="warning" if needed and half_width is None else None,
            usual=(0, each * paired.deliveries),
            unused=not volumetric,
            advice="evaporation" if float(series.evaporation_loss_g or 1) == 0 else None,
        )
        yield Expected(
            f"{path}.evaporation_half_width_g", "evaporation-half-width", half_width, "g",
            zero="warning" if needed else None, usual=(0, each), unused=not volumetric,
        )  # fmt: skip
        for pair in paired.pairs if fills and not _substitutes(setup, fills) else ():
            field = f"{path}.weighings.{pair.row}.reference_weights_g"
            yield Expected(field, "reference-weights", pair.reference_weights_g, "g", unused=True)
