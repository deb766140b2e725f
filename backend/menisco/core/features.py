"""Finds the parts that feature folders bring, so that adding a feature edits no central list."""

import importlib
from pathlib import Path
from types import ModuleType

_PACKAGE = Path(__file__).parent.parent


def modules(part: str) -> list[ModuleType]:
    """Every `menisco/<feature>/<part>.py` and `menisco/<feature>/*_<part>.py`."""
    paths = sorted([*_PACKAGE.glob(f"*/{part}.py"), *_PACKAGE.glob(f"*/*_{part}.py")])
    return [importlib.import_module(f"menisco.{path.parent.name}.{path.stem}") for path in paths]
