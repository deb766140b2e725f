from datetime import UTC, datetime
from io import BytesIO

import pytest
from PIL import Image
from pypdf import PdfReader

from menisco.core.errors import Unavailable
from menisco.core.paths import PACKAGE
from menisco.pdf import Attachment, render_pdf, unprintable
from menisco.pdf.engine import Engine, RenderingError
from menisco.pdf.job import Job
from menisco.pdf.templating import environment, symbols, without_symbols

NOTATION = "ν ρ µ ∞ γ Δ ≤ ± − × √ ₂₀ ³ ° São João Łódź Nguyễn Ελληνικά Москва"


@pytest.fixture(scope="module")
def engine():
    return Engine()


def png():
    Image.new("RGBA", (8, 8), (0, 0, 99, 99)).save(encoded := BytesIO(), "PNG")
    return encoded.getvalue()


def test_notation_and_names_print_in_the_bundled_fonts_alone():
    html = f"<p>{NOTATION}<p><b>{NOTATION}</b><p><i>{NOTATION}</i>"
    (page,) = PdfReader(BytesIO(render_pdf(html))).pages
    assert page.extract_text().count(NOTATION) == 3
    fonts = [font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    assert len(fonts) == 3
    assert all("Menisco-Sans" in font for font in fonts)


def test_the_file_is_pdf_a_3_with_its_attachment_and_no_interpolated_image():
    attached = Attachment("data.xml", b"<a/>", "Data", datetime(2026, 1, 2, tzinfo=UTC))
    pdf = render_pdf('<img src="image:dot">', images={"dot": png()}, attachments=[attached])
    reader = PdfReader(BytesIO(pdf))
    assert (reader.xmp_metadata.pdfaid_part, reader.xmp_metadata.pdfaid_conformance) == ("3", "B")
    assert reader.root_object["/OutputIntents"]
    assert reader.attachments["data.xml"] == [b"<a/>"]
    (associated,) = (entry.get_object() for entry in reader.root_object["/AF"])
    assert associated["/AFRelationship"] == "/Alternative"
    assert associated["/EF"]["/F"]["/Subtype"].endswith("/xml")
    assert b"/Interpolate false" in pdf
    assert b"/Interpolate true" not in pdf


@pytest.mark.parametrize(
    "markup",
    [
        '<img src="{file}">',
        '<link rel="stylesheet" href="{file}">',
        '<link rel="attachment" href="{file}">',
        '<p style="background: url({file})">x',
        '<img src="image:unknown">',
        '<img src="relative.png">',
        '<img src="image:broken">',
    ],
)
def test_anything_but_the_documents_own_files_stops_the_rendering(engine, tmp_path, markup):
    (tmp_path / "dot.png").write_bytes(png())
    html = markup.format(file=(tmp_path / "dot.png").as_uri())
    with pytest.raises(RenderingError):
        engine.render(Job(html, images={"broken": b"not a picture"}))


def test_a_failed_rendering_is_a_refusal_that_says_why():
    with pytest.raises(Unavailable, match="image:unknown is not one of the document's own files"):
        render_pdf('<img src="image:unknown">')


def test_every_stylesheet_is_understood_in_full(caplog):
    sheets = tuple(str(path.relative_to(PACKAGE)) for path in PACKAGE.rglob("templates/*.css"))
    assert sheets
    Engine().render(Job("<p>x", sheets))
    assert not [record.message for record in caplog.records if record.name == "weasyprint"]


def test_characters_that_no_font_has_are_found():
    assert unprintable(NOTATION + "\n<&>") == ""
    assert unprintable("a\U0010fffdb") == "\U0010fffd"


@pytest.mark.parametrize(
    ("language", "expected"),
    [("en", "0.0480 12 — 2026-03-09 Page"), ("pt-PT", "0,0480 12 — 09/03/2026 Página")],
)
def test_filters_change_the_decimal_sign_and_keep_every_digit(language, expected):
    source = "{{ '0.0480'|number }} {{ 12|number }} {{ none|number }} {{ day|date }} {{ t(key) }}"
    template = environment(language).from_string(source)
    assert template.render(day="2026-03-09", key="document-page") == expected


def test_symbols_are_set_in_italics_and_the_rest_stays_text():
    assert symbols("$ν_eff$ <b> $U$") == "<i>ν</i><sub>eff</sub> &lt;b&gt; <i>U</i>"
    assert without_symbols("$ν_eff$ and $U$") == "ν_eff and U"
