"""The worked examples that ship with the package."""

import json
from importlib.resources import files
from typing import Any


def worksheet(name: str) -> dict[str, Any]:
    text = (files("menisco.assurance.software_validation") / "examples" / f"{name}.json").read_text(
        encoding="utf-8"
    )
    sheet: dict[str, Any] = json.loads(text)
    return sheet
