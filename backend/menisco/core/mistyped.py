"""Says why a text is not a number, and what to type instead."""

import re
from typing import Any

from menisco.core.invisible import visible

_NUMBER = r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,3})?"
_PLUS_MINUS = r"(?:±|\+/?-)"
_GROUPED = re.compile(
    r"(?P<whole>[+-]?[1-9][0-9]{0,2}(?P<mark>[., '’])[0-9]{3}(?:(?P=mark)[0-9]{3})*)"
    r"(?P<fraction>(?!(?P=mark))[.,][0-9]+)?"
)
_POWER = re.compile(rf"({_NUMBER}) ?[x×*·] ?10 ?(?:\^ ?([+-]?[0-9]+)|([⁺⁻]?[⁰¹²³⁴-⁹]+))")
_UNIT = re.compile(r"[+-]?[0-9.,]*[0-9](?:[eE][+-]?[0-9]+)? ?([^0-9.,_+ -][^0-9]*(?:m[23]|-1)?)")
_SUPERSCRIPTS = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_MINUS_SIGNS = str.maketrans("−–‐‑", "----")
LONGEST = 60

Fault = tuple[str, dict[str, Any]]
"""A code or a catalogue key, with its parameters."""


def plain_signs(text: str) -> str:
    """With single spaces, a hyphen for any minus sign, and nothing invisible."""
    return " ".join(visible(text).translate(_MINUS_SIGNS).split())


def number_fault(typed: str) -> Fault:
    """For a text that could not be read as a number. Programs get one code, people the cause.

    >>> number_fault("1.000,5")
    ('value-not-a-number', {'wording': 'number-has-thousands', 'number': '1000.5'})
    """
    wording, params = _cause(typed)
    return "value-not-a-number", {"wording": wording, **params}


def pointed_number_fault(typed: str) -> Fault:
    """The same where only a decimal point is taken, as in a worksheet."""
    code = "number-needs-point" if "," in typed else "value-not-a-number"
    wording, params = _cause(typed)
    if wording == "number-has-thousands":
        wording = "number-needs-point"
    return code, {} if wording == "value-not-a-number" else {"wording": wording, **params}


def _cause(typed: str) -> Fault:
    text = plain_signs(typed)
    if len(text) > LONGEST or not re.search("[0-9]", text) or re.fullmatch(_NUMBER, text):
        return "value-not-a-number", {}
    if grouped := _GROUPED.fullmatch(text):
        number = grouped["whole"].replace(grouped["mark"], "") + (grouped["fraction"] or "")
        return "number-has-thousands", {"number": _pointed(number)}
    if alone := re.fullmatch(rf"{_PLUS_MINUS} ?({_NUMBER})( ?[^0-9.,].*)?", text):
        return "number-has-plus-minus", {"number": _pointed(alone[1])}
    if re.search(f"[0-9].*{_PLUS_MINUS}", text):
        return "number-has-uncertainty", {}
    if power := _POWER.fullmatch(text):
        exponent = power[2] or power[3].translate(_SUPERSCRIPTS)
        return "number-has-power", {"number": f"{_pointed(power[1])}e{exponent}"}
    if re.fullmatch("[+-]?[0-9.,]+", text):
        return "number-has-separators", {}
    if re.fullmatch(rf"{_NUMBER}(?:(?: ?[;/-] ?| | a | to ){_NUMBER})+", text, re.ASCII):
        return "number-is-several", {}
    if unit := _UNIT.fullmatch(text):
        return "number-has-unit", {"unit": unit[1]}
    if stray := re.search("[^0-9.,+ -]", text):
        return "number-has-character", {"character": stray[0]}
    return "value-not-a-number", {}


def _pointed(number: str) -> str:
    return number.replace(",", ".")
