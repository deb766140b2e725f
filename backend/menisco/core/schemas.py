"""Base classes of what the API takes and gives."""

import uuid
from copy import copy
from datetime import datetime
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import PydanticUndefined, to_jsonable_python

from menisco.core.errors import from_validation
from menisco.core.fields import Text
from menisco.core.records import Record


class Input(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    @classmethod
    def read(cls, data: object) -> Self:
        """Validate outside a request, refusing as the API would."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise from_validation(error.errors()) from None

    def columns(self, *, exclude: frozenset[str] | set[str] = frozenset()) -> dict[str, Any]:
        """The fields as column values: nested models become JSON."""
        return {name: _column(value) for name, value in self if name not in exclude}


class Patch(Input):
    """Mixed into an input, makes every field optional. A field given replaces its value whole."""

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        for name, field in cls.model_fields.items():
            optional = cls.model_fields[name] = copy(field)
            optional.default, optional.default_factory = PydanticUndefined, lambda: None
        cls.model_rebuild(force=True)

    def columns(self, *, exclude: frozenset[str] | set[str] = frozenset()) -> dict[str, Any]:
        return super().columns(
            exclude={*exclude, *type(self).model_fields.keys() - self.model_fields_set}
        )

    def apply(self, record: Record, *, exclude: frozenset[str] | set[str] = frozenset()) -> None:
        for name, value in self.columns(exclude=exclude).items():
            setattr(record, name, value)


class Output(BaseModel):
    model_config = ConfigDict(
        from_attributes=True, json_schema_serialization_defaults_required=True
    )

    @classmethod
    def of(cls, record: object, **computed: Any) -> Self:
        """Take each field from `computed`, or else from the record's attribute of that name."""
        own = {name: getattr(record, name) for name in cls.model_fields.keys() - computed.keys()}
        return cls.model_validate(own | computed)


class RecordOut(Output):
    """A response of this type carries `version` as its ETag."""

    id: uuid.UUID
    version: int
    created_at: datetime
    updated_at: datetime


class Reason(Input):
    reason: Text


def _column(value: Any) -> Any:
    return to_jsonable_python(value) if isinstance(value, BaseModel | list | dict) else value
