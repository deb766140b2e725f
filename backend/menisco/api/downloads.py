"""Files as responses."""

import re
import unicodedata
from typing import Any

from fastapi import Response

PDF = "application/pdf"


def file_name(stem: str, extension: str) -> str:
    """Users' text, reduced to what is safe in a header, a ZIP and every file system."""
    plain = unicodedata.normalize("NFKD", stem).encode("ascii", "ignore").decode()
    return f"{re.sub(r'[^A-Za-z0-9_]+', '-', plain).strip('-')[:100] or 'file'}.{extension}"


def download(content: bytes, media_type: str, name: str, *, inline: bool = False) -> Response:
    """`name` comes from `file_name`."""
    disposition = f'{"inline" if inline else "attachment"}; filename="{name}"'
    return Response(content, headers={"Content-Disposition": disposition}, media_type=media_type)


def returns(*media_types: str) -> dict[str, Any]:
    """Route options that describe a download in the OpenAPI document."""
    binary = {"schema": {"type": "string", "format": "binary"}}
    return {
        "response_class": Response,
        "responses": {200: {"content": dict.fromkeys(media_types, binary)}},
    }
