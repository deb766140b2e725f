"""Reads a request's body within the stated limits."""

import json
import re
from typing import Any

from fastapi import Request
from starlette.datastructures import QueryParams

from menisco.core.errors import Refusal, TooLarge
from menisco.core.fields import TypedFloat
from menisco.core.invisible import as_it_reads

MEGABYTE = 1024 * 1024
JSON_LIMIT = 2 * MEGABYTE
FILE_LIMIT = 10 * MEGABYTE
NESTING_LIMIT = 32

_SURROGATE_OR_NUL = re.compile("[\x00\ud800-\udfff]")


class UnsupportedType(Refusal):
    status = 415


async def read_body(request: Request, limit: int) -> bytes:
    too_large = TooLarge("body-too-large", megabytes=limit // MEGABYTE)
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and (len(declared) > 18 or int(declared) > limit):
        raise too_large
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            raise too_large
    return bytes(body)


def check_address(request: Request) -> None:
    """No database takes these characters, in a query's value or in the path."""
    for name, value in [*request.path_params.items(), *request.query_params.multi_items()]:
        _inspect(value, (name.replace("\0", ""),))


def parse_json(body: bytes, content_type: str) -> Any:
    """Numbers keep their typed digits; a field given twice is refused, not overwritten."""
    if "json" not in content_type.lower():
        raise UnsupportedType("body-not-json")
    try:
        value = json.loads(body, parse_float=TypedFloat, object_pairs_hook=_without_repeats)
    except RecursionError:
        raise Refusal("body-too-deep", levels=NESTING_LIMIT) from None
    except ValueError as error:
        raise Refusal("value-json-invalid", error=str(error)) from None
    _inspect(value, ())
    return value if body.isascii() and b"\\u" not in body else _as_read(value)


def query_as_read(request: Request) -> QueryParams:
    pairs = request.query_params.multi_items()
    return QueryParams([(name, as_it_reads(value)) for name, value in pairs])


def _as_read(value: Any) -> Any:
    """Every text without the invisible marks that pasting leaves. A password stays as typed.

    It is done here, and not in the field types, because those also validate what is stored.
    """
    if isinstance(value, str):
        return as_it_reads(value)
    if isinstance(value, list):
        return [_as_read(child) for child in value]
    if isinstance(value, dict):
        return {
            name: child if name.endswith("password") else _as_read(child)
            for name, child in value.items()
        }
    return value


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        _inspect(name, ())
        if name in found:
            raise Refusal("body-repeated-field", name)
        found[name] = value
    return found


def _inspect(value: Any, path: tuple[str | int, ...]) -> None:
    if isinstance(value, str):
        if found := _SURROGATE_OR_NUL.search(value):
            field = ".".join(map(str, path)) or None
            raise Refusal("text-control-character", field, character=f"U+{ord(found[0]):04X}")
    elif isinstance(value, dict | list):
        if len(path) >= NESTING_LIMIT:
            raise Refusal("body-too-deep", levels=NESTING_LIMIT)
        for key, child in value.items() if isinstance(value, dict) else enumerate(value):
            _inspect(child, (*path, key))
