"""The files attached to a PDF."""

import io
import zlib
from collections.abc import Iterator
from itertools import islice
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader

from menisco.core.errors import Refusal
from menisco.exchange.imports.limits import MOST_BYTES, file_too_large

MOST_FILES = 20
MOST_NODES = 2000


def attachments(pdf: bytes) -> Iterator[bytes]:
    try:
        reader = PdfFileReader(io.BytesIO(pdf), strict=False)
        if reader.encrypted:
            # A PDF that is only locked against editing opens with no password.
            reader.decrypt("")
        for stream in islice(_streams(reader.root), MOST_FILES):
            yield _unpacked(stream)
    except Refusal:
        raise
    except Exception as error:
        # pyHanko and zlib each have their own ways to fail on a damaged file.
        raise Refusal("import-pdf-damaged") from error


def _streams(root: Any) -> Iterator[Any]:
    """In the tree of names, the associated files and the annotations (ISO 32000-2 7.11.4)."""
    ways = ("/Pages", "/Kids", "/Annots", "/FS", "/AF", "/EmbeddedFiles", "/Names")
    pending = [root]
    for _ in range(MOST_NODES):
        if not pending:
            return
        node = pending.pop().get_object()
        if isinstance(node, list):
            pending += node
        elif isinstance(node, dict) and "/EF" in node:
            files = node["/EF"]
            yield files["/UF" if "/UF" in files else "/F"]
        elif isinstance(node, dict):
            pending += [node[way] for way in ways if way in node]


def _unpacked(stream: Any) -> bytes:
    """Inflated here, so that a small file cannot fill the memory."""
    filters = stream["/Filter"] if "/Filter" in stream else []  # noqa: SIM401
    data = bytes(stream.encoded_data)
    for name in filters if isinstance(filters, list) else [filters]:
        if name != "/FlateDecode":
            return b""
        data = zlib.decompressobj().decompress(data, MOST_BYTES + 1)
        if len(data) > MOST_BYTES:
            raise file_too_large()
    return data
