"""The lines of a table copied from a PDF, in which only spaces part the cells.

A space may also stand inside a number (1 013,2 or 0,000 2) and inside a header. So a line gives
every way to read it, and the header and the rows must agree on one.
"""

import re
from functools import cache

from menisco.exchange.imports.numbers import read_number
from menisco.exchange.imports.units import find_unit

MOST_TOKENS = 24

_INFINITE = re.compile(r"∞|oo|inf\.?|infinit\w+", re.IGNORECASE)
DASH = re.compile("[-−–—]{1,3}")
_THOUSANDS = re.compile(r"[-+−±]?[1-9][0-9]{0,2} [0-9]{3}([.,][0-9]+)?( ?[^0-9].*)?")
_DECIMALS = re.compile(r".*[.,](?:[0-9]{3} )+[0-9]{1,4}( ?[^0-9.,].*)?")
_POWER_OF_TEN = re.compile(r"(?<=[0-9]) ?[×x·] ?10\^?[-−–⁻]([0-9⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")


def _is_figure(token: str) -> bool:
    return bool(_INFINITE.fullmatch(token) or (token[-1] not in ",.;" and read_number(token)))


def _split(line: str) -> list[str]:
    """Its figures, each with its sign and unit, and the phrases between them."""
    tokens: list[str] = []
    line = _POWER_OF_TEN.sub(lambda found: f"E-{found[1].translate(_RAISED)}", line)
    line = re.sub(r"(?<=[+±]) (?=[0-9])|[>≥] ?(?=[0-9])|(?<=[0-9]) ?\*+(?= |$)", "", line)
    for token in line.split():
        after_figure = bool(tokens) and _is_figure(tokens[-1])
        is_unit = token != "k" and (find_unit(token) or (tokens[-1:] and tokens[-1].endswith("%")))
        is_word = not (_is_figure(token) or DASH.fullmatch(token))
        after_word = bool(tokens) and not (after_figure or DASH.fullmatch(tokens[-1]))
        if is_word and (
            after_word or (is_unit and after_figure and read_number(f"{tokens[-1]} {token}"))
        ):
            tokens[-1] += f" {token}"
        else:
            tokens.append(token)
    return tokens


def tokens_of(line: str) -> list[str] | None:
    """A row's figures, each with its sign and unit. None if the line is no row of a table."""
    tokens = _split(line)
    others = [token for token in tokens if not (_is_figure(token) or DASH.fullmatch(token))]
    figures = sum(map(_is_figure, tokens))
    is_row = figures >= 3 and len(others) <= 2 and ":" not in line and len(" ".join(others)) < 30
    return tokens if is_row and len(tokens) <= MOST_TOKENS else None


def annotated_row(line: str, *, under_a_row: bool) -> list[str] | None:
    """A row with a remark before or after it. It must not pass for text, and go unread."""
    tokens = _split(line)[:MOST_TOKENS]
    figures = "".join("f" if _is_figure(token) else " " for token in tokens)
    bare = "".join("f" if _is_figure(one) and one[-1].isdigit() else " " for one in tokens)
    return tokens if figures.startswith("fff") or (under_a_row and "fff" in bare) else None


def readings(tokens: list[str], width: int) -> list[list[str]]:
    """The ways to make `width` cells of the tokens. Two are enough to know that it is unclear."""

    @cache
    def rest(start: int, left: int) -> list[list[str]]:
        if start == len(tokens) or not left:
            return [[]] if start == len(tokens) and not left else []
        found = []
        for stop in range(start + 1, min(start + 4, len(tokens)) + 1):
            if _is_cell(tokens[start:stop]):
                found += [[" ".join(tokens[start:stop]), *tail] for tail in rest(stop, left - 1)]
        return found[:2]

    return rest(0, width)


def _is_cell(tokens: list[str]) -> bool:
    if len(tokens) == 1:
        # 013,2 is the end of a number.
        return not re.match("0[0-9]{2}", tokens[0])
    if re.fullmatch("[-−–]", tokens[0]):
        return tokens[1][0].isdigit() and _is_cell(tokens[1:])
    text = " ".join(tokens)
    return bool((_THOUSANDS.fullmatch(text) or _DECIMALS.fullmatch(text)) and read_number(text))
