"""The zip file of XML parts that XLSX and ODS share, read as a stream under limits."""

import io
import zipfile
from xml.parsers import expat

from menisco.core.errors import TooLarge
from menisco.exchange.imports.limits import MEGABYTE, MOST_UNPACKED_BYTES, too_many_cells

Attributes = dict[str, str]

_MOST_PARTS = 5000
_MOST_ELEMENTS = 5_000_000
_DEEPEST = 64


class Handler:
    """Receives a part's elements by their names without prefix."""

    def start(self, tag: str, attributes: Attributes) -> None:
        pass

    def end(self, tag: str) -> None:
        pass

    def text(self, text: str) -> None:
        pass


class Package:
    def __init__(self, data: bytes) -> None:
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        parts = self._zip.infolist()
        # zipfile yields no more of a part than its declared size, so the sum is a true bound.
        if len(parts) > _MOST_PARTS or sum(part.file_size for part in parts) > MOST_UNPACKED_BYTES:
            raise _too_large()
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in parts}
        self._bytes = MOST_UNPACKED_BYTES
        self._elements = _MOST_ELEMENTS

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def parse(self, name: str, handler: Handler) -> None:
        part = self._parts[name.lower()]
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise ValueError("not a workbook's compression")
        self._bytes -= part.file_size  # Several sheets may name one part.
        if self._bytes < 0:
            raise _too_large()
        depth = 0

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            self._elements -= 1
            if depth > _DEEPEST or self._elements < 0:
                raise too_many_cells()
            handler.start(tag.rpartition(":")[2], attributes)

        def end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            handler.end(tag.rpartition(":")[2])

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = handler.text
        parser.StartDoctypeDeclHandler = _no_entities
        with self._zip.open(part) as stream:
            parsed = 0
            while chunk := stream.read(MEGABYTE):
                parser.Parse(chunk, False)
                parsed += len(chunk)
                if parsed - parser.CurrentByteIndex > 2 * MEGABYTE:
                    raise ValueError("a tag that never ends")
        parser.Parse(b"", True)

    def elements(self, name: str, *tags: str) -> list[tuple[str, Attributes]]:
        """For the small parts that list things."""
        collector = _Collector(tags)
        self.parse(name, collector)
        return collector.found


class _Collector(Handler):
    def __init__(self, tags: tuple[str, ...]) -> None:
        self.tags = tags
        self.found: list[tuple[str, Attributes]] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in self.tags:
            self.found.append((tag, unprefixed(attributes)))
            if len(self.found) > 200_000:
                raise too_many_cells()


def unprefixed(attributes: Attributes) -> Attributes:
    return {name.rpartition(":")[2]: value for name, value in attributes.items()}


def _no_entities(*_: object) -> None:
    raise ValueError("no workbook has a document type")


def _too_large() -> TooLarge:
    return TooLarge("import-unpacked-too-large", most=MOST_UNPACKED_BYTES // MEGABYTE)
