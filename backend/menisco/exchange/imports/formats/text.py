"""Bytes to text: what the file marks is believed, and the rest is tested against Portuguese."""

import codecs
import re
from typing import Literal

from menisco.core.errors import Refusal

Encoding = Literal["utf-8", "utf-16", "windows-1252", "cp850", "mac-roman"]

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" in Brazil and Portugal, commonest first.
_CODE_PAGES = ("windows-1252", "cp850", "mac-roman")
_UTF8_LETTER = re.compile(b"\xc3[\x80-\xbc]|\xc2[\xb0\xb5\xba]")
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")
_ODD = re.compile(
    "[^\x00-\x7fáàâãçéêíóôõúüñöäèÁÀÂÃÇÉÊÍÓÔÕÚÜÑÖÄ°ºªµ±³²×§®–—‘’“”\xa0]"  # a foreign character
    "|[a-z][ÁÀÂÃÇÉÊÍÓÔÕÚÜÑÖÄ]"  # a capital inside a word
    "|[A-Za-z][µ§±°³²×®][a-z]"  # a symbol inside a word
    "|[çÇ](?![aouãõáóúAOUÃÕÁÓÚ.])"
    "| \xa0[a-z]"  # the MS-DOS á, as Windows shows it
)
_SAMPLE = 200_000


def decode(data: bytes, chosen: Encoding | None = None) -> tuple[str, str]:
    """The text and the name of its encoding."""
    name = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    name = name or _unmarked_utf16(data) or chosen or _guess(data)
    try:
        text = data.decode(name)
    except UnicodeError:
        raise _undecided() from None
    # Old programs end a file with Ctrl-Z, or pad it with NULs.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if _BINARY.search(text):
        raise Refusal("import-unknown-format")
    return text, name


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess(data: bytes) -> str:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    else:
        return "utf-8"
    if b"\x00" in data.rstrip(b"\x00"):
        raise Refusal("import-unknown-format")
    if _UTF8_LETTER.search(data):
        raise Refusal("import-mixed-encodings")
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:_SAMPLE]
    oddities = {name: len(_ODD.findall(sample.decode(name, "replace"))) for name in _CODE_PAGES}
    best = min(oddities, key=oddities.__getitem__)
    accented = sum(byte > 127 for byte in sample)
    # Windows text may hold a few foreign letters. A rarer code page is chosen only if all fits.
    if oddities[best] > (accented / 4 if best == _CODE_PAGES[0] else 0):
        raise _undecided()
    return best


def _undecided() -> Refusal:
    return Refusal("import-choose-encoding", "encoding")
