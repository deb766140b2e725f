"""PDF machinery shared by every document: templates, fonts and a pool of renderers."""

from menisco.pdf.glyphs import unprintable
from menisco.pdf.job import Attachment
from menisco.pdf.pool import render_pdf, shutdown, warm_up
from menisco.pdf.templating import render_html

__all__ = ["Attachment", "render_html", "render_pdf", "shutdown", "unprintable", "warm_up"]
