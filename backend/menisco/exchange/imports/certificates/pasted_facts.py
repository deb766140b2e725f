"""What pasted text says of its certificate. A label with two different values gives none."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from menisco.exchange.imports.certificates.document import Document
from menisco.exchange.imports.dates import read_date
from menisco.exchange.imports.headers import COVERAGE_FACTOR, fold
from menisco.exchange.imports.numbers import plain, read_number

_NO = r"(?:n[.º°o]{1,2}|n[uú]mero|number|nr\.?)"
_CODE = r"((?:[A-Z]{1,5} (?=[0-9]))?[\w./-]*[0-9][\w./-]*)"
_DATE = r"([0-9]{1,4}[-/.]\w{1,3}[-/.][0-9]{2,4}|[0-9]{1,2} (?:de )?[^\W\d]+ (?:de )?[0-9]{4})"
# Of a span of days, the last one.
_DAY = rf"(?:[0-9/.-]+ (?:a|e|to) )?{_DATE}"
_NEXT_LABEL = rf"(?=$| (?:model|marca|fabric|manufac|seri|s[eé]rie|ident|tipo|{_NO} )[^:]{{0,12}}:)"
_OF_THE_ITEM = ("identification", "serial_number", "manufacturer", "model")
_BARE_DATE = re.compile(rf"^(?:data|date) ?: ?{_DAY}$", re.IGNORECASE)
# The labels of each fact. A later one is tried only if the earlier finds nothing.
_LABELS = {
    "number": (
        rf"(?:certificado(?: de calibra\w+)?|certificate(?: of calibration)?) {_NO} ?:? ?{_CODE}",
        rf"(?:{_NO} do certificado|certificado de calibra\w+|calibration certificate) ?:? {_CODE}",
        r"^(?:certificado|certificate) ?: ?([^:]+)$",
    ),
    "calibrated_on": (
        rf"(?:data d[ae] calibra\w+|calibrado em|calibration date"
        rf"|date of calibration|calibrated on) ?:? {_DAY}",
    ),
    "valid_until": (
        rf"^(?:validade|v[aá]lido at[eé]|valid until|pr[oó]xima calibra\w+|due date) ?: ?{_DAY}$",
    ),
    "issuer": (
        r"^(?:emissor|emitido por|laborat[oó]rio emissor|issuer|issued by) ?: ?([^:]+)$",
        r"^issued by ([^:]{3,80})$",
    ),
    "manufacturer": (rf"\b(?:fabricante|marca|manufacturer) ?: ?([^:]+?){_NEXT_LABEL}",),
    "model": (rf"\b(?:modelo|model) ?: ?([^:]+?){_NEXT_LABEL}",),
    "identification": (
        r"\b(?:identifica[cç][aã]o|identification|ident\.|tag) ?: ?"
        rf"{_CODE}(?=$| \S+(?: \S+){{0,2}} ?:)",
    ),
    "serial_number": (
        rf"(?:{_NO} (?:de )?s[eé]rie|serial {_NO}) ?:? ?{_CODE}(?=$| \S+(?: \S+){{0,2}} ?:)",
    ),
}
_RESOLUTION = re.compile(
    r"(?:resolu[cç][aã]o|resolution|menor divis[aã]o)[^:]{0,20}:([^:]*)", re.IGNORECASE
)
_FIGURE = re.compile(
    r"[0-9]+(?:[.,][0-9]+(?: [0-9]{1,3})?)? ?(?:[°º]C|%|[a-zµμA-Z]+(?:/[a-zA-Z³3]+)?)"
)
_REFERENCES = re.compile(
    r"padr(?:ao|oes) (?:utiliz|usad|de ref)|rastreab|traceab|standards? used|reference standard"
)
_RESULTS = re.compile(r"[0-9. ]*(?:resultado|result)")


def read(lines: list[str], document: Document) -> None:
    # The number often has a line of its own, under the title.
    text = re.sub(rf"(?i)(calibra\w+|certificate)\n(?={_NO}[ :])", r"\1 ", "\n".join(lines))
    own = [line[:300] for line in _of_the_item(text.split("\n"))]
    in_english = not re.search("certificado|calibra[cç]|incerteza|indica[cç]|data", text.lower())
    for name, labels in _LABELS.items():
        tried = (
            {m[1].strip(" .") for line in own for m in re.finditer(label, line, re.IGNORECASE)}
            for label in labels
        )
        found = next(filter(None, tried), set())
        if name == "calibrated_on" and not re.search("certifica", text.lower()):
            # On a certificate's page, a bare date may be that of its issue.
            found = found or {m[1] for m in map(_BARE_DATE.match, own) if m}
        if len(found) == 1 and name in _OF_THE_ITEM:
            document.item[name] = found.pop()
        elif len(found) == 1:
            stated = found.pop()
            is_text = name in ("number", "issuer")
            document.facts[name] = stated if is_text else _day(stated, in_english=in_english)
    resolutions: dict[str, set[str]] = {}
    for stated in (match[1] for line in own for match in _RESOLUTION.finditer(line)):
        for number in filter(None, map(read_number, _FIGURE.findall(stated))):
            if number.unit and number.unit.power is not None and number.grouped is None:
                own_unit = plain(number.value.scaleb(number.unit.power))
                resolutions.setdefault(number.unit.quantity, set()).add(own_unit)
    document.resolutions = {name: one.pop() for name, one in resolutions.items() if len(one) == 1}
    factors = {Decimal(k.replace(",", ".")) for k in COVERAGE_FACTOR.findall(" ".join(lines))}
    document.k = factors.pop() if len(factors) == 1 else None


def _day(text: str, *, in_english: bool) -> date | None:
    """In English, 03/02/2026 is in February or in March, so it is left for the user."""
    parts = re.fullmatch(r"([0-9]{1,2})[-/]([0-9]{1,2})[-/][0-9]+", text)
    if in_english and parts and int(parts[1]) != int(parts[2]) and int(parts[1]) <= 12:
        return None
    return read_date(text)


def _of_the_item(lines: list[str]) -> Iterator[str]:
    """Without the part on the standards used, which have numbers and dates of their own."""
    among_references = False
    for line in lines:
        if len(line) < 60 and _REFERENCES.search(fold(line)):
            among_references = True
        elif _RESULTS.match(fold(line)):
            among_references = False
        if not among_references:
            yield line
