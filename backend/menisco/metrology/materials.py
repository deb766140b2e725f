"""Cubic expansion coefficients of the materials of volumetric ware."""

from typing import Any, Literal

__all__ = ["EXPANSION_PER_C", "RELATIVE_HALF_WIDTH", "Material", "expansion_estimate"]

Material = Literal[
    "quartz", "borosilicate", "soda-lime", "polystyrene", "polypropylene", "polycarbonate",
    "carbon-steel", "stainless-304", "stainless-316",
]  # fmt: skip

EXPANSION_PER_C: dict[Material, float] = {
    "quartz": 1.6e-6,
    "borosilicate": 10e-6,
    "soda-lime": 25e-6,
    "polystyrene": 210e-6,
    "polypropylene": 240e-6,
    "polycarbonate": 450e-6,
    "carbon-steel": 33e-6,
    "stainless-304": 51.8e-6,
    "stainless-316": 47.7e-6,
}
RELATIVE_HALF_WIDTH = 0.05


def expansion_estimate(material: Material) -> dict[str, Any]:
    """A worksheet's `expansion_per_c` for `material`, where the laboratory knows no better.

    >>> expansion_estimate("borosilicate")
    {'value': 1e-05, 'half_width': 5e-07, 'distribution': 'rectangular'}
    """
    value = EXPANSION_PER_C[material]
    half_width = round(value * RELATIVE_HALF_WIDTH, 15)
    return {"value": value, "half_width": half_width, "distribution": "rectangular"}
