"""A Digital Calibration Certificate (PTB's schema 3): what it says of itself and of its item."""

import re
from typing import Any

from lxml import etree

from menisco.core.errors import Refusal
from menisco.core.i18n import Language
from menisco.exchange.imports.cells import shorten, tidy
from menisco.exchange.imports.certificates import dcc_results
from menisco.exchange.imports.certificates.dcc_results import text_of
from menisco.exchange.imports.certificates.document import Document
from menisco.exchange.imports.certificates.dsi import (
    Element,
    children,
    descendants,
    name_of,
    values_of,
)
from menisco.exchange.imports.dates import read_date
from menisco.exchange.imports.numbers import plain
from menisco.exchange.imports.units import unit

_ROOT = "digitalCalibrationCertificate"


def is_dcc(data: bytes) -> bool:
    """In UTF-8 or UTF-16. Its root may be inside a signature's envelope."""
    text = data.replace(b"\0", b"")
    return b"<" in text[:200] and re.search(rb"<(\w+:)?" + _ROOT.encode(), text) is not None


def read(data: bytes, language: Language) -> Document:
    root = _parse(data)
    document = Document("dcc", [])
    dcc_results.read(root, document, language)
    for about in children(root, "administrativeData"):
        document.facts = _facts(about, language)
        document.item = _item(about, language)
    resolutions: dict[str, set[str]] = {}
    for stated in _typed(root, "basic_measurementRangeScaleInterval", "basic_resolution"):
        # The reference instruments have resolutions too.
        if not any(name_of(above) == "measuringEquipment" for above in stated.iterancestors()):
            for values in filter(None, map(values_of, descendants(stated, "quantity"))):
                found = resolutions.setdefault(unit(values.symbol).quantity, set())
                found.update(map(plain, values.differences))
    document.resolutions = {name: one.pop() for name, one in resolutions.items() if len(one) == 1}
    return document


def _parse(data: bytes) -> Element:
    """A DCC needs no DTD, so none is accepted, and no entity is ever expanded."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)
    try:
        root = etree.fromstring(data.lstrip(b" \t\r\n"), parser)
    except etree.XMLSyntaxError as error:
        raise Refusal("import-dcc-damaged", line=error.lineno or 1) from None
    if root.getroottree().docinfo.doctype:
        raise Refusal("import-dcc-doctype")
    certificates = descendants(root, _ROOT)
    if not certificates:
        raise Refusal("import-web-page")
    return certificates[0]


def _at(element: Element, path: str) -> list[Element]:
    found = [element]
    for name in path.split("/"):
        found = [child for parent in found for child in children(parent, name)]
    return found


def _typed(element: Element, *ref_types: str) -> list[Element]:
    every = element.iter(etree.Element)
    return [each for each in every if set(each.get("refType", "").split()) & set(ref_types)]


def _first(elements: list[Element], language: Language) -> str | None:
    texts = (text_of(each, language) or tidy(each.text or "") for each in elements)
    return next((shorten(text, 200) for text in texts if text), None)


def _facts(about: Element, language: Language) -> dict[str, Any]:
    ended = _first(_at(about, "coreData/endPerformanceDate"), language)
    due = [day for each in _typed(about, "basic_recalibration") for day in children(each, "date")]
    return {
        "issuer": _first(_at(about, "calibrationLaboratory/contact/name"), language),
        "number": _first(_at(about, "coreData/uniqueIdentifier"), language),
        "calibrated_on": read_date((ended or "")[:10]),
        "valid_until": read_date((_first(due, language) or "")[:10]),
    }


def _item(about: Element, language: Language) -> dict[str, str]:
    """The first item: in a measuring chain, that is the display."""
    for item in _at(about, "items/item"):

        def given_by(*issuers: str, item: Element = item) -> list[Element]:
            marks = _at(item, "identifications/identification")
            chosen = [one for one in marks if _first(children(one, "issuer"), language) in issuers]
            return [value for one in chosen for value in children(one, "value")]

        stated = {
            "identification": given_by("customer", "owner"),
            "serial_number": given_by("manufacturer"),
            "manufacturer": _at(item, "manufacturer/name"),
            "model": children(item, "model"),
        }
        return {name: text for name, found in stated.items() if (text := _first(found, language))}
    return {}
