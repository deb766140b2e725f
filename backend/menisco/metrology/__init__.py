"""Measurement models and their uncertainty. No web and no database.

`calculate` takes a worksheet and gives its `Result`. Each module lists its own public names in
its `__all__`.
"""

from menisco.metrology.engine import ENGINE, Worksheet, calculate, localised, parse, restored
from menisco.metrology.results import Finding, PointResult, Result

__all__ = [
    "ENGINE",
    "Finding",
    "PointResult",
    "Result",
    "Worksheet",
    "calculate",
    "localised",
    "parse",
    "restored",
]
