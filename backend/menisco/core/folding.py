"""Text reduced to what people mean when they compare it."""

import unicodedata


def fold(text: str) -> str:
    """Lower case, without accents or punctuation: `São-João 12.3` gives `saojoao 123`."""
    decomposed = unicodedata.normalize("NFKD", text).casefold()
    return " ".join("".join(c for c in decomposed if c.isalnum() or c.isspace()).split())
