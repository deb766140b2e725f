"""Characters that take no room: those that pasting leaves, and those that turn text around.

Unicode Standard Annex #9, section 2, lists the ones that set a direction.
"""

import re
import unicodedata

_CONTROLS = "\u202a-\u202e\u2066-\u206f"
_DIRECTION_MARKS = "\u200e\u200f\u061c"
_JOINERS = "\u200c\u200d"
_WORD_BREAK = "\u200b"
_SELECTORS = "\u180b-\u180f\ufe00-\ufe0f\U000e0020-\U000e007f\U000e0100-\U000e01ef"
_FILLERS = (
    "\xad\u034f\u115f\u1160\u17b4\u17b5\u2060-\u2065\u2800\u3164\ufeff\uffa0\ufff9-\ufffb"
    "\U0001d173-\U0001d17a\U000e0001"
)
_INVISIBLE = re.compile(
    f"[{_CONTROLS}{_DIRECTION_MARKS}{_JOINERS}{_WORD_BREAK}{_SELECTORS}{_FILLERS}]"
)
_SELECTOR = re.compile(f"[{_SELECTORS}]")
# The scripts that are written without spaces, Thai the first, stand from here on.
_THAI = "\u0e00"


def visible(text: str) -> str:
    """Without any of them. For numbers, addresses and the comparing of names."""
    return text if text.isascii() else _INVISIBLE.sub("", text)


def as_it_reads(text: str) -> str:
    """Without them, except where a script needs them to be written.

    Joiners stay inside words, and direction marks stay in text that has right-to-left letters.
    What overrides or embeds a direction never stays.

    >>> as_it_reads("\\u202eSN-123\\u202c\\u200b")
    'SN-123'
    >>> as_it_reads("Auf\\u200clage") == "Auf\\u200clage"
    True
    """
    if text.isascii() or not _INVISIBLE.search(text):
        return text
    right_to_left = any(
        unicodedata.bidirectional(char) in ("R", "AL") for char in set(visible(text))
    )

    def kept(found: re.Match[str]) -> str:
        char, at = found[0], found.start()
        if char in _DIRECTION_MARKS:
            return char if right_to_left else ""
        before, after = text[at - 1] if at else " ", text[at + 1 : at + 2] or " "
        return char if _is_spelling(before, char, after) else ""

    cleaned = _INVISIBLE.sub(kept, text)
    return cleaned if visible(cleaned).strip() else visible(cleaned)


def _is_spelling(before: str, char: str, after: str) -> bool:
    inside_word = _is_written(before) and _is_written(after)
    if char in _JOINERS:
        # In the scripts of India, a word may end in a virama and a joiner.
        return inside_word or unicodedata.combining(before) == 9
    if char == _WORD_BREAK:
        return inside_word and min(before, after) >= _THAI
    # A selector chooses the shape of an ideograph or an emoji.
    varied = not before.isascii() and (_is_written(before) or bool(_SELECTOR.match(before)))
    return varied and bool(_SELECTOR.match(char))


def _is_written(char: str) -> bool:
    """A letter, an accent or an emoji."""
    category = unicodedata.category(char)
    return category[0] in "LM" or (category in ("So", "Sk") and not char.isascii())
