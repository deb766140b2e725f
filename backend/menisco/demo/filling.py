"""Runs the steps."""

import importlib
import pkgutil
from concurrent.futures import ThreadPoolExecutor

from menisco import demo
from menisco.auth.service import needs_setup
from menisco.certificates import rendering
from menisco.core.database import Database
from menisco.core.errors import Conflict
from menisco.core.i18n import Language
from menisco.demo.example import Example


def fill(database: Database, language: Language = "pt-BR") -> Example:
    with database.reading() as db:
        if not needs_setup(db):
            raise Conflict("demo-not-empty")
    example = Example(database, language)
    names = (found.name for found in pkgutil.iter_modules(demo.__path__))
    modules = (importlib.import_module(f"{demo.__name__}.{name}") for name in names)
    for step in sorted((m for m in modules if hasattr(m, "ORDER")), key=lambda m: m.ORDER):
        step.fill(example)
    with ThreadPoolExecutor(4) as threads:
        list(
            threads.map(lambda each: rendering.render(database, each), rendering.pending(database))
        )
    return example
