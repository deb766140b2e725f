"""Starting points for a laboratory's own procedures."""

from typing import Any

from menisco.core.i18n import LANGUAGES, Language, translate
from menisco.procedures.models import Procedure, ProcedureRevision
from menisco.procedures.schemas import Preset

_VOLUME = "gravimetric-volume"

_PRESETS: dict[str, tuple[str, str, str, dict[str, Any]]] = {
    "glassware-contain": (
        "VOL-IN", _VOLUME, "flask cylinder butyrometer pycnometer special-burette",
        {"repeats": 5},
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
        # Its meniscus usually dominates, and one rectangular term gives a U 17 % below the GUM's.
        {"reading_mode": "cumulative", "monte_carlo_trials": 1_000_000,
         "rules": {"monte_carlo_smaller": 0.25}},
    ),
    "pycnometry": ("DEN-PIC", "pycnometer-density", "liquid-sample", {"repeats": 5}),
    "hydrostatic": ("DEN-HID", "hydrostatic-density", "liquid-sample", {"repeats": 2, "runs": 5}),
    "sinker": ("DEN-IME", "sinker-calibration", "sinker", {"repeats": 5}),
}  # fmt: skip
# Cgcre volume guidance D-10 g and j.
_TERMS = {
    "micropipette": ("operator", "air-cushion"),
    "piston": ("operator",),
    "syringe": ("operator",),
}


def presets(language: Language) -> list[Preset]:
    return [
        Preset.model_validate(
            {
                "key": key,
                "kinds": kinds.split(),
                "suggested_terms": [
                    translate(f"term-{name}", language) for name in _TERMS.get(key, ())
                ],
                "procedure": {
                    "code": code,
                    "method": method,
                    "title": translate(f"preset-{key}", language),
                    "identification": translate(f"preset-method-{method}", language),
                    "settings": settings | {"kinds": kinds.split()},
                },
            }
        )
        for key, (code, method, kinds, settings) in _PRESETS.items()
    ]


def kinds_of_origin(procedure: Procedure, first: ProcedureRevision) -> list[str] | None:
    """The kinds of the preset that a procedure was made from, for one that lists none itself.

    Nothing records the preset. It is known by its title, its code, or its text and technique.
    """

    def says(text: str, key: str) -> bool:
        return any(text == translate(key, language) for language in LANGUAGES)

    fitting = {key: each for key, each in _PRESETS.items() if each[1] == procedure.method}
    stock = says(first.identification, f"preset-method-{procedure.method}")
    found = [
        *(key for key in fitting if says(first.title, f"preset-{key}")),
        *(key for key, (code, *_) in fitting.items() if code == procedure.code),
        *(
            key
            for key, (*_, settings) in fitting.items()
            if stock and "technique" in settings and settings.items() <= first.settings.items()
        ),
    ]
    return fitting[found[0]][2].split() if found else None
