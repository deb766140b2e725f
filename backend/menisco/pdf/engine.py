"""WeasyPrint, set up once and reused. Only rendering processes import this module."""

import logging
from collections.abc import Mapping
from io import BytesIO
from typing import Any

import weasyprint
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from menisco.core.paths import PACKAGE
from menisco.pdf.job import Job, Output

BASE_STYLESHEET = "pdf/assets/base.css"
ASSETS = {path.as_uri(): path for path in (PACKAGE / "pdf/assets").glob("*.ttf")}


class RenderingError(Exception):
    """The document would have come out incomplete."""


class _Fetcher(URLFetcher):  # type: ignore[misc]
    """Serves the bundled fonts and the job's images. Anything else stops the rendering."""

    def __init__(self, images: Mapping[str, bytes]) -> None:
        # The parent's constructor would only set up the network, which is slow and never used.
        self._fail_on_errors = True
        self.images = images

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        scheme, _, name = url.partition(":")
        if scheme == "image" and name in self.images:
            data = self.images[name]
            kind = "image/svg+xml" if data.lstrip().startswith(b"<") else "image/png"
            return URLFetcherResponse(url, data, {"Content-Type": kind})
        if url in ASSETS:
            return URLFetcherResponse(url, ASSETS[url].read_bytes())
        raise FatalURLFetchingError(f"{url[:200]} is not one of the document's own files")


class _Complaints(logging.Handler):
    """WeasyPrint only logs a broken image or a missing glyph, and carries on."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.errors: list[str] = []
        self.unprintable: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno >= logging.ERROR:
            self.errors.append(record.getMessage())
        elif str(record.msg).startswith(".notdef") and isinstance(record.args, tuple):
            self.unprintable.add(str(record.args[0]))


def _list_attachments_once(_document: Any, pdf: Any) -> None:
    """WeasyPrint 70 names each associated file twice in the catalogue."""
    if associated := pdf.catalog.get("AF"):
        associated[:] = dict.fromkeys(associated)


class Engine:
    """Keeps fonts and parsed stylesheets between documents. Not thread-safe."""

    def __init__(self) -> None:
        self._fonts = FontConfiguration()
        self._stylesheets: dict[str, weasyprint.CSS] = {}

    def render(self, job: Job) -> Output:
        complaints = _Complaints()
        weasyprint.LOGGER.addHandler(complaints)
        try:
            pdf = self._write(job)
        except FatalURLFetchingError as error:
            raise RenderingError(str(error)) from error
        finally:
            weasyprint.LOGGER.removeHandler(complaints)
        if complaints.errors:
            raise RenderingError(complaints.errors[0])
        return Output(pdf, "".join(sorted(complaints.unprintable)))

    def _write(self, job: Job) -> bytes:
        fetcher = _Fetcher(job.images)
        attachments = [
            weasyprint.Attachment(
                file_obj=BytesIO(attachment.data),
                url_fetcher=fetcher,
                name=attachment.name,
                description=attachment.description,
                created=attachment.created,
                modified=attachment.created,
                relationship=attachment.relationship,
            )
            for attachment in job.attachments
        ]
        pdf: bytes = weasyprint.HTML(string=job.html, url_fetcher=fetcher).write_pdf(
            font_config=self._fonts,
            stylesheets=[self._stylesheet(name) for name in (BASE_STYLESHEET, *job.stylesheets)],
            attachments=attachments,
            pdf_variant="pdf/a-3b",
            finisher=_list_attachments_once,
        )
        return pdf

    def _stylesheet(self, name: str) -> weasyprint.CSS:
        if name not in self._stylesheets:
            path = PACKAGE / name
            self._stylesheets[name] = weasyprint.CSS(
                string=path.read_text(encoding="utf-8"),
                base_url=path.as_uri(),
                url_fetcher=_Fetcher({}),
                font_config=self._fonts,
            )
        return self._stylesheets[name]
