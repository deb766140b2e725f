"""Refusals: errors that name a field and a cause, in the reader's language."""

import dataclasses
from collections.abc import Iterable, Mapping
from typing import Any

from menisco.core.i18n import Language, catalogue, translate
from menisco.core.mistyped import pointed_number_fault


@dataclasses.dataclass(frozen=True)
class Cause:
    """`code` is a catalogue key; `field` is a dotted path such as `points.0.nominal`.

    The parameter `wording` names a more exact message for the same code.
    """

    code: str
    field: str | None = None
    params: Mapping[str, Any] = dataclasses.field(default_factory=dict)

    def message(self, language: Language) -> str:
        return translate(self.params.get("wording", self.code), language, **self.params)


class Refusal(Exception):
    """Input that cannot be used. HTTP answers with `status`; a command exits with 2.

    It is not a ValueError, so it passes unchanged through a pydantic validator. A validator that
    wants pydantic to supply the field's path raises `invalid(...)` instead.
    """

    status = 422

    def __init__(self, code: str, field: str | None = None, /, **params: Any) -> None:
        super().__init__(code, field)
        self.causes = [Cause(code, field, params)]
        self.headers: dict[str, str] = {}

    @classmethod
    def of(cls, causes: Iterable[Cause]) -> "Refusal":
        listed = list(causes)
        refusal = cls(listed[0].code, listed[0].field)
        refusal.causes = listed
        return refusal

    @property
    def code(self) -> str:
        return self.causes[0].code

    @property
    def field(self) -> str | None:
        return self.causes[0].field

    def describe(self, language: Language) -> str:
        return "\n".join(
            f"{cause.field}: {cause.message(language)}" if cause.field else cause.message(language)
            for cause in self.causes
        )

    def __str__(self) -> str:
        return self.describe("en")


class Unauthenticated(Refusal):
    status = 401


class Forbidden(Refusal):
    status = 403


class NotFound(Refusal):
    status = 404


class Conflict(Refusal):
    status = 409


class Stale(Refusal):
    status = 412


class TooLarge(Refusal):
    status = 413


class PreconditionRequired(Refusal):
    status = 428


class TooManyRequests(Refusal):
    status = 429


class Unavailable(Refusal):
    status = 503


class InvalidValue(ValueError):
    def __init__(self, cause: Cause) -> None:
        super().__init__(cause.code)
        self.cause = cause


def invalid(code: str, field: str | None = None, /, **params: Any) -> InvalidValue:
    """For pydantic validators. `field` is relative to the value being validated."""
    return InvalidValue(Cause(code, field, params))


MOST_CAUSES = 20


def from_validation(errors: Iterable[Mapping[str, Any]], *, skip: int = 0) -> Refusal:
    """Turn pydantic's error list into a refusal, dropping the first `skip` parts of each path."""
    causes = []
    for error in list(errors)[:MOST_CAUSES]:
        path = [str(part) for part in error["loc"][skip:]]
        context = error.get("ctx", {})
        if isinstance(own := context.get("error"), InvalidValue):
            code, params = own.cause.code, own.cause.params
            path += filter(None, [own.cause.field])
        elif error["type"] in ("float_parsing", "decimal_parsing"):
            code, params = pointed_number_fault(str(error.get("input", "")))
        else:
            code = _VALIDATION_CODES.get(error["type"], error["type"].replace("_", "-"))
            code = f"value-{code}" if f"value-{code}" in catalogue() else "value-invalid"
            params = {name: _plain(value) for name, value in context.items()}
            if code == "value-string-too-short" and params["min_length"] == 1:
                params["wording"] = "value-blank"
        causes.append(Cause(code, ".".join(path) or None, params))
    return Refusal.of(causes)


def _plain(value: object) -> object:
    return value if isinstance(value, int | float) else str(value).replace("' or '", "', '")


_VALIDATION_CODES = {
    pydantic_type: code
    for code, pydantic_types in {
        "not-a-number": "float_type float_parsing finite_number decimal_parsing decimal_type",
        "not-an-integer": "int_type int_parsing int_from_float int_parsing_size",
        "not-a-boolean": "bool_type bool_parsing",
        "not-text": "string_type string_unicode",
        "not-a-date": "date_type date_parsing date_from_datetime_parsing "
        "date_from_datetime_inexact datetime_parsing datetime_from_date_parsing",
        "not-an-id": "uuid_type uuid_parsing",
        "not-a-list": "list_type tuple_type",
        "not-an-object": "dict_type model_type model_attributes_type",
        "not-a-choice": "literal_error enum",
    }.items()
    for pydantic_type in pydantic_types.split()
}
