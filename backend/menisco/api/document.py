"""Finishes the OpenAPI document, so that a client can be generated from it."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from typing import Any

from fastapi import FastAPI

from menisco.api.problems import MEDIA_TYPE

Json = dict[str, Any]
_SIGNS = {"/": "per", "%": "percent", "°": "degree", "²": "2", "³": "3", "\u00b5": "micro"}


class DescribedApp(FastAPI):
    _finished: Json | None = None

    def openapi(self) -> Json:
        document = super().openapi()
        if document is not self._finished:
            self._finished = finish(document)
        return document


def finish(document: Json) -> Json:
    _title_by_name(document["components"]["schemas"])
    for node in list(_objects(document)):
        if isinstance(node.get("enum"), list):
            _name_choices(node)
    for operations in document["paths"].values():
        for operation in operations.values():
            _declare_problems(operation["responses"])
    return document


def _title_by_name(schemas: Json) -> None:
    """Generators name a class by its title. Names are unique, but a model's own title is the same
    as input and as output, and the same as that of its namesake in another module.
    """
    for name, schema in schemas.items():
        words = re.split(r"[\W_]+", name)
        schema["title"] = "".join(word[:1].upper() + word[1:] for word in words)


def _name_choices(schema: Json) -> None:
    """Generators make a constant of each choice in upper case, where the micro sign and the Greek
    mu are one letter. `x-enum-varnames` gives them names to use instead.
    """
    choices = [each for each in schema["enum"] if each is not None]
    if not all(isinstance(each, str) for each in choices):
        return
    plain = {re.sub(r"\W", "_", each).upper() for each in choices if each.isascii()}
    if len(plain) == len(choices):
        return
    names, seen = [], Counter[str]()
    for name in map(_constant, choices):
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name}_{seen[name]}")
    schema["x-enum-varnames"] = names


def _constant(choice: str) -> str:
    """Such as MICRO_L, MU_L and G_PER_CM_3."""
    spelt = "".join(_spelt(character) for character in choice)
    name = "_".join(re.findall("[A-Z0-9]+", spelt.upper()))
    return name if name[:1].isalpha() else f"VALUE_{name}"


def _spelt(character: str) -> str:
    if character in _SIGNS:
        return f" {_SIGNS[character]} "
    if character.isascii():
        return character
    return f" {unicodedata.name(character, 'SIGN').split()[-1]} "


def _declare_problems(responses: Json) -> None:
    """FastAPI declares a refusal in the media type of the route's own answer."""
    problem = {"schema": {"$ref": "#/components/schemas/Problem"}}
    if "4XX" in responses:
        responses["4XX"]["content"] = {MEDIA_TYPE: problem}
        responses["5XX"] = {
            "description": "Failed, with the cause",
            "content": {MEDIA_TYPE: problem},
        }


def _objects(node: Any) -> Iterator[Json]:
    if isinstance(node, dict):
        yield node
    if isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            yield from _objects(child)
