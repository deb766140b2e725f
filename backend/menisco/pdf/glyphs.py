"""Finds characters that would be printed as empty boxes."""

from functools import cache

from markupsafe import escape

from menisco.core.invisible import visible
from menisco.core.paths import PACKAGE
from menisco.pdf import pool
from menisco.pdf.job import Job


def unprintable(text: str) -> str:
    """Those in neither the bundled fonts nor the system's. Only rare ones cost a rendering."""
    rare = sorted(set(visible(text)) - _bundled() - set("\t\n\r"))
    if not rare:
        return ""
    return pool.shared.render(Job(f"<p>{escape(' '.join(rare))}</p>")).unprintable


@cache
def _bundled() -> frozenset[str]:
    from fontTools.ttLib import TTFont  # type: ignore[import-untyped]

    with TTFont(PACKAGE / "pdf/assets/FiraSans-Regular.ttf", lazy=True) as font:
        return frozenset(map(chr, font.getBestCmap()))
