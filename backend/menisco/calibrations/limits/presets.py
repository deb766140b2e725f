"""Limits of error from public summaries of the standards named.

They are never applied as they stand: the laboratory checks one against its own copy of the
standard, and confirms it by saving it as a limit table.
"""

from decimal import Decimal
from typing import Any

from menisco.calibrations.limits.schemas import LimitPreset
from menisco.core.i18n import Language, translate

# Nominal volume up to (µL): systematic and random error, % of the nominal volume.
_ONE_CHANNEL = "3 2.5 2.0; 5 2.5 1.5; 10 1.2 0.8; 50 1.0 0.5; 5000 0.8 0.3; - 0.6 0.3"
_MULTICHANNEL = "2 8 8; 5 5 3; 10 2.4 1.6; 20 2.0 1.0; 50 2.0 0.8; - 1.6 0.6"
# Nominal volume from and to, limit and, if it matters, division (mL).
_FLASKS = (
    "1 10 0.025; 20 25 0.04; 50 50 0.06; 100 100 0.10; 200 250 0.15; 500 500 0.25;"
    "1000 1000 0.40; 2000 2000 0.60; 5000 5000 1.2"
)
_PIPETTES = (
    "0.5 0.5 0.005; 1 1 0.008; 2 2 0.01; 5 5 0.015; 10 10 0.02; 20 25 0.03; 50 50 0.05;100 100 0.08"
)
_BURETTES = (
    "1 1 0.006; 2 5 0.01; 10 10 0.02 0.02; 10 10 0.03 0.05; 25 25 0.03 0.05; 25 25 0.05 0.1;"
    "50 50 0.05; 100 100 0.10"
)
_GRADUATED = "0.1 0.5 0.006; 1 1 0.007; 2 2 0.01; 5 5 0.03; 10 10 0.05; 20 25 0.1"


def _rows(text: str, *names: str) -> list[dict[str, str]]:
    rows = (zip(names, row.split(), strict=False) for row in text.split(";"))
    return [{name: figure for name, figure in row if figure != "-"} for row in rows]


def _piston(kind: str, text: str) -> dict[str, Any]:
    rows = _rows(text, "nominal_to", "limit", "random_limit")
    return {
        "source": "ISO 8655-2:2022",
        "kinds": [kind],
        "unit": "µL",
        "relative": True,
        "rows": rows,
    }


def _glass(kind: str, source: str, text: str, grade: str = "A", times: int = 1) -> dict[str, Any]:
    rows = _rows(text, "nominal_from", "nominal_to", "limit", "division")
    scaled = [row | {"limit": str(times * Decimal(row["limit"]))} for row in rows]
    return {
        "source": source,
        "kinds": [kind],
        "accuracy_class": grade,
        "unit": "mL",
        "rows": scaled,
    }


_PRESETS = {
    "micropipette": _piston("micropipette", _ONE_CHANNEL),
    "multichannel-micropipette": _piston("multichannel-micropipette", _MULTICHANNEL),
    "flask-a": _glass("flask", "ISO 1042", _FLASKS),
    "flask-b": _glass("flask", "ISO 1042", _FLASKS, "B", times=2),
    "one-mark-pipette-a": _glass("one-mark-pipette", "ISO 648", _PIPETTES),
    "burette-a": _glass("burette", "ISO 385", _BURETTES),
    "graduated-pipette-a": _glass("graduated-pipette", "ISO 835", _GRADUATED),
}


def presets(language: Language) -> list[LimitPreset]:
    found = []
    for key, table in _PRESETS.items():
        kind, grade = f"kind-{table['kinds'][0]}", table.get("accuracy_class")
        name = translate("limits-of-class" if grade else kind, language, kind=kind, grade=grade)
        found.append(LimitPreset.model_validate({"key": key, "table": table | {"name": name}}))
    return found
