"""What the method asks of a procedure, of a calibration and of each mark."""

from dataclasses import replace

from menisco.metrology.methods.hydrometer import GRAVITY_M_S2, STEM_MM, SURFACE_TENSION_MN_M
from menisco.records.asked import Asked

MARK_TENSION = Asked(
    "mark_tension_mn_m", unit="mN/m", possible=SURFACE_TENSION_MN_M, usual=(14, 80)
)

OF_PROCEDURE = (
    # Gravity enters only the pull of the meniscus, so a span that covers the Earth is enough.
    Asked(
        "gravity_m_s2", "uncertain", "m/s²", default={"value": "9.806", "half_width": "0.03"},
        possible=GRAVITY_M_S2, largest_uncertainty=0.1,
    ),
    Asked("stem_half_width_mm", unit="mm", default="0.05", possible=(0, 5), usual=(0.001, 0.5)),
    Asked("mark_divisions", default="0.1", possible=(0.001, 2), usual=(0.02, 0.5)),
    replace(MARK_TENSION, required=False),
)  # fmt: skip

LIQUID_TENSION = Asked(
    "liquid_tension_mn_m", "uncertain", "mN/m", required=False, possible=SURFACE_TENSION_MN_M,
    largest_uncertainty=10,
)  # fmt: skip

OF_SESSION = (
    Asked("stem_diameter_mm", unit="mm", possible=STEM_MM, usual=(2, 12)),
    Asked(
        "ballast_g", "uncertain", "g", required=False, possible=(0, 1000), largest_uncertainty=0.05
    ),
    LIQUID_TENSION,
)
