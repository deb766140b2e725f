"""PDF machinery shared by every document: templates, fonts and a pool of renderers."""

from menisco.documents.glyphs import unprintable
from menisco.documents.job import Attachment
from menisco.documents.pool import render_pdf, shutdown, warm_up
from menisco.documents.templating import render_html

__all__ = ["Attachment", "render_html", "render_pdf", "shutdown", "unprintable", "warm_up"]
