"""A field whose allowed values depend on which methods are registered."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from pydantic_core import CoreSchema, core_schema

from menisco.core import assembly
from menisco.core.errors import invalid


@dataclass(frozen=True)
class OneOf:
    """`Annotated[str, OneOf(names)]` works as a `Literal` of whatever `names()` gives today."""

    names: Callable[[], Iterable[str]]

    def __get_pydantic_core_schema__(self, _source: Any, _handler: Any) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self._check, core_schema.str_schema())

    def __get_pydantic_json_schema__(self, _schema: CoreSchema, _handler: Any) -> dict[str, Any]:
        return {"enum": self._all(), "type": "string"}

    def _check(self, value: object) -> object:
        if isinstance(value, str) and (value in self.names() or value in self._all()):
            return value
        raise invalid("value-not-a-choice", expected=", ".join(map(repr, self._all())))

    def _all(self) -> list[str]:
        assembly.complete()
        return list(dict.fromkeys(self.names()))
