"""One module a method: how a session's readings become that method's worksheet."""

import importlib
import pkgutil
from functools import cache

from menisco.calibrations.methods.base import Method


@cache
def registered() -> dict[str, Method]:
    names = (found.name for found in pkgutil.iter_modules(__path__))
    modules = (importlib.import_module(f"{__name__}.{name}") for name in names)
    return {module.METHOD.name: module.METHOD for module in modules if hasattr(module, "METHOD")}
