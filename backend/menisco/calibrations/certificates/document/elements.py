"""Building blocks of the DCC and D-SI vocabularies."""

import re
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Any

from lxml import etree

from menisco.core.invisible import as_it_reads
from menisco.records import units

DCC = "https://ptb.de/dcc"
SI = "https://ptb.de/si"
NAMESPACES = {"dcc": DCC, "si": SI}

# Those that no record is stated in. The others have their names in `records.units`.
UNITS = {
    "": r"\one",
    "%": r"\percent",
    "uL": r"\micro\litre",
    "g/mL": r"\gram\milli\litre\tothe{-1}",
    "°C": r"\degreecelsius",
    "hPa": r"\hecto\pascal",
    "mm": r"\milli\metre",
    "mN/m": r"\milli\newton\metre\tothe{-1}",
    "s": r"\second",
}

Element = Any
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _element(namespace: str, tag: str, /, *children: Element, **attributes: str | None) -> Element:
    """Children may be text, elements or None. With nothing in it, the element itself is None."""
    node = etree.Element(f"{{{namespace}}}{tag}", nsmap=NAMESPACES)
    for child in children:
        if isinstance(child, str):
            node.text = _NOT_XML.sub("\ufffd", as_it_reads(child)).strip() or None
        elif child is not None:
            node.append(child)
    for name, value in attributes.items():
        if value:
            node.set(name, value)
    return node if node.text or len(node) else None


dcc: Callable[..., Element] = partial(_element, DCC)
si: Callable[..., Element] = partial(_element, SI)


def text(tag: str, *paragraphs: str | None, lang: str | None = None) -> Element:
    return dcc(tag, *(dcc("content", paragraph, lang=lang) for paragraph in paragraphs))


def real(value: str, unit: str, uncertainty: Element = None) -> Element:
    """D-SI takes a unit that it does not know, such as the psi, only beside an SI one."""
    name = UNITS.get(unit) or units.UNITS[unit].dsi
    stated = si(
        "real",
        si("value", value),
        si("unit", name),
        si("measurementUncertaintyUnivariate", uncertainty),
    )
    if not name.startswith("|"):
        return stated
    own = units.UNITS[unit]
    alike = (each for each in units.units_of(own.quantity) if units.UNITS[each].factor == "1")
    other = next(alike)
    return si(
        "hybrid", real(format(units.restate(Decimal(value), unit, other), "f"), other), stated
    )


def expanded(U: str, k: str, probability: str, distribution: str | None) -> Element:
    return si(
        "expandedMU",
        si("valueExpandedMU", U),
        si("coverageFactor", k),
        si("coverageProbability", probability),
        si("distribution", distribution),
    )


def interval(u: str, low: str, high: str, probability: str) -> Element:
    return si(
        "coverageIntervalMU",
        si("valueStandardMU", u),
        si("intervalMin", low),
        si("intervalMax", high),
        si("coverageProbability", probability),
    )
