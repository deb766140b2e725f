"""The shipped examples as starting points for tests."""

import json
from importlib.resources import files

import pytest

from menisco.core.errors import Refusal
from menisco.metrology.engine import calculate

REMOVE = object()


def example(name, changes=None):
    """`changes` maps dotted paths to new values."""
    text = (files("menisco.assurance.software_validation") / "examples" / f"{name}.json").read_text(
        encoding="utf-8"
    )
    return changed(json.loads(text), changes or {})


def changed(worksheet, changes):
    for path, value in changes.items():
        *parents, last = (int(part) if part.isdigit() else part for part in path.split("."))
        holder = worksheet
        for part in parents:
            holder = holder[part]
        if value is REMOVE:
            del holder[last]
        else:
            holder[last] = value
    return worksheet


def first(worksheet):
    return calculate(worksheet).results[0]


def row(result, *path):
    rows = result.budget
    for source in path:
        [found] = [candidate for candidate in rows if candidate.source == source]
        rows = found.parts
    return found


def refusal(worksheet):
    with pytest.raises(Refusal) as caught:
        calculate(worksheet)
    for language in ("en", "pt-BR", "pt-PT"):
        assert caught.value.describe(language)
    return caught.value.code, caught.value.field


def table(*inputs, **fields):
    """A budget that adds its inputs, which are named a, b, c and so on."""
    named = [{"name": name, **given} for name, given in zip("abcdefgh", inputs, strict=False)]
    return {"method": "budget", "inputs": named, **fields}
