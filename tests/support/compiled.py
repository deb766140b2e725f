"""Each test has an engine of its own, which would compile every statement again."""

from sqlalchemy import Engine, event
from sqlalchemy.util import LRUCache


class ByDialectName:
    """SQLAlchemy's keys start with the engine's own dialect object. Its name does as well."""

    def __init__(self):
        self._compiled = LRUCache(4000)

    def get(self, key):
        return self._compiled.get((key[0].name, *key[1:]))

    def __setitem__(self, key, compiled):
        self._compiled[key[0].name, *key[1:]] = compiled


def share_between_engines():
    shared = ByDialectName()
    event.listen(Engine, "engine_connect", lambda one: one.execution_options(compiled_cache=shared))
