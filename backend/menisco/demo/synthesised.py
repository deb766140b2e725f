"""Synthesised weighings, the same at every run."""

import random
from typing import Any

from menisco.metrology.rounding import places

# What a balance shows for 1 mL of water near 20 °C.
GRAMS_A_ML = 0.9971


def delivered(seed: object, microlitres: float, s: float) -> list[dict[str, Any]]:
    return weighed(f"{seed} {microlitres}", microlitres / 1000, s / 1000, 10, decimals=6)


def weighed(
    seed: str, millilitres: float, s: float, n: int, *, decimals: int, empty_g: float = 0
) -> list[dict[str, Any]]:
    """Uniform scatter, which has no outliers."""
    noise, half_width = random.Random(seed), s * 3**0.5
    volumes = (millilitres + noise.uniform(-half_width, half_width) for _ in range(n))
    return [
        {
            "empty_g": places(empty_g, decimals) if empty_g else None,
            "loaded_g": places(empty_g + volume * GRAMS_A_ML, decimals),
            "temperature_c": places(20.1 + row / 100, 2),
        }
        for row, volume in enumerate(volumes)
    ]
