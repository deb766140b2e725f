"""What is stated of the artefacts that several methods use, and what is expected of it."""

from collections.abc import Iterator, Mapping
from typing import Any

from menisco.metrology.screening import Expected
from menisco.metrology.weight_classes import CLASSES, mpe_g
from menisco.records.asked import Asked

REFERENCE_LIQUID = (
    Asked("density", "uncertain", "g/cm³", possible=(0.3, 3.5), largest_uncertainty=0.002),
    Asked("at_c", unit="°C", possible=(-50, 200), usual=(4, 100)),
    Asked(
        "expansion_per_c", "uncertain", "/°C", required=False, possible=(-0.005, 0.005),
        usual=(0.00005, 0.002), largest_uncertainty=0.0005,
    ),
    Asked(
        "surface_tension_mn_m", "uncertain", "mN/m", required=False, possible=(5, 500),
        usual=(10, 80), largest_uncertainty=10,
    ),
)  # fmt: skip

WEIGHT_SET = (
    Asked("nominal", unit="g", possible=(1e-5, 1e7)),
    Asked("mass", "uncertain", "g"),
    Asked("weight_class", "choice", required=False, options=CLASSES),
    Asked("mpe", unit="g", required=False),
    Asked("drift", unit="g", required=False),
)


def with_mpe(weight: dict[str, Any]) -> dict[str, Any]:
    """A weight that states no maximum permissible error has that of its class, if there is one."""
    return {"mpe": mpe_g(weight["nominal"], weight.get("weight_class", ""))} | weight


def of_weight(weight: Mapping[str, Any], path: str) -> Iterator[Expected]:
    """Certificates print a deviation beside the mass, and mg beside g, so both get mistyped."""
    nominal, mass = float(weight["nominal"]), weight["mass"]
    # Wide enough for the coarsest class, M3.
    widest = max(5e-4 * nominal, 0.011 * abs(nominal) ** 0.5)
    yield Expected(
        f"{path}.mass.value", "mass", mass["value"], "g", possible=(nominal / 2, nominal * 1.5),
        usual=(nominal - 2 * widest, nominal + 2 * widest), advice="whole-mass",
    )  # fmt: skip
    limit = min(float(weight["mpe"]), widest)
    yield Expected(
        f"{path}.mpe", "mpe", weight["mpe"], "g", zero="error", possible=(0, nominal),
        usual=(0, widest),
    )  # fmt: skip
    yield Expected(f"{path}.mass.U", "certified-U", mass.get("U"), "g", usual=(0, limit))
    yield Expected(
        f"{path}.drift", "drift", weight.get("drift"), "g", possible=(0, nominal),
        usual=(0, 2 * limit),
    )  # fmt: skip
