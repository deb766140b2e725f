"""Starting points for a laboratory's own procedures."""

from typing import Any

from menisco.core.i18n import Language, translate
from menisco.procedures.schemas import Preset

_VOLUME = "gravimetric-volume"

_PRESETS: dict[str, tuple[str, str, str, dict[str, Any]]] = {
    "glassware-contain": (
        "VOL-IN", _VOLUME, "flask cylinder butyrometer pycnometer", {"repeats": 5},
    ),
    "glassware-deliver": (
        "VOL-EX", _VOLUME, "one-mark-pipette graduated-pipette burette",
        {"repeats": 5, "reading_mode": "cumulative", "technique": "no-blow-out"},
    ),
    "micropipette": (
        "VOL-MICRO", _VOLUME, "micropipette multichannel-micropipette",
        {"reading_mode": "tared", "technique": "forward"},
    ),
    "piston": (
        "VOL-PIST", _VOLUME, "dispenser piston-burette titrator", {"reading_mode": "cumulative"},
    ),
    "syringe": (
        "VOL-SER", _VOLUME, "syringe",
        {"reading_mode": "cumulative", "monte_carlo_trials": 1_000_000},
    ),
    "pycnometry": ("DEN-PIC", "pycnometer-density", "liquid-sample", {"repeats": 5}),
    "hydrostatic": ("DEN-HID", "hydrostatic-density", "liquid-sample", {"repeats": 2, "runs": 5}),
    "sinker": ("DEN-IME", "sinker-calibration", "sinker", {"repeats": 5}),
}  # fmt: skip


def presets(language: Language) -> list[Preset]:
    return [
        Preset.model_validate(
            {
                "key": key,
                "kinds": kinds.split(),
                "procedure": {
                    "code": code,
                    "method": method,
                    "title": translate(f"preset-{key}", language),
                    "identification": translate(f"preset-method-{method}", language),
                    "settings": settings,
                },
            }
        )
        for key, (code, method, kinds, settings) in _PRESETS.items()
    ]
