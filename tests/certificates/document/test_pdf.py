import subprocess
from io import BytesIO

import pytest
import segno
from lxml import html
from PIL import Image
from pypdf import PdfReader

from menisco.calibrations.certificates.document import render
from menisco.calibrations.certificates.document.page import QR_MASK
from tests.certificates.document import samples
from tests.certificates.document.samples import content, pages

LONG_NAME = "Fundação Exemplo de Ciências Ελληνικό Εργαστήριο Лаборатория " * 2 + "X" * 170
POINTS_PER_MM = 72 / 25.4


def poppler(tool, pdf, *options):
    return subprocess.run([tool, *options], input=pdf, capture_output=True, check=True).stdout


@pytest.fixture(scope="module")
def flask():
    return render(content(laboratory=samples.BRANDED), samples.IMAGES)


@pytest.fixture(scope="module")
def twelve_channels():
    sheet = samples.multichannel(12, ("as-found", "as-left"))
    customer = samples.CUSTOMER | {"name": LONG_NAME}
    return render(content(sheet, language="en", customer=customer), {}).pdf


def test_the_figures_can_be_read_from_the_pdf(flask):
    printed = " ".join(pages(flask.pdf))
    assert "1000 999,892 -0,108 -0,0108 0,048 2,01 222 0,034 0,0034 10 0,021" in printed
    assert "0,998207 g/mL" in printed


def test_the_xml_is_embedded(flask):
    assert PdfReader(BytesIO(flask.pdf)).attachments["dcc.xml"] == [flask.xml]


def test_the_qr_code_on_the_page_is_that_of_the_verification_address(flask):
    (box,) = html.fromstring(poppler("pdftotext", flask.pdf, "-bbox", "-", "-")).xpath(
        "//word[.='Verifique']"
    )
    dots_per_mm, top_mm = 10, float(box.get("ymin")) / POINTS_PER_MM - 3
    crop = {"-r": 254, "-l": 1, "-x": 1680, "-y": int(top_mm * dots_per_mm), "-W": 260, "-H": 270}
    options = [str(word) for option in crop.items() for word in option]
    picture = Image.open(BytesIO(poppler("pdftoppm", flask.pdf, "-gray", *options, "-")))
    dark = picture.point(lambda grey: grey < 128)
    expected = segno.make_qr(content().verification_url, error="m", mask=QR_MASK).matrix
    size = len(expected)
    modules = dark.crop(dark.getbbox()).resize((size, size), Image.Resampling.NEAREST)
    assert modules.tobytes() == b"".join(expected)


def test_every_page_has_the_number_the_count_and_the_accreditation(twelve_channels):
    printed = pages(twelve_channels)
    assert len(printed) >= 3
    for index, page in enumerate(printed, 1):
        assert "Calibration Certificate No. VOL-2026-0042" in page
        assert f"Page {index} of {len(printed)}" in page
        assert "under number CAL 0000" in page
        assert ("End of the certificate" in page) == (index == len(printed))


def test_a_table_that_runs_over_pages_loses_no_row_and_repeats_its_stage(twelve_channels):
    printed = pages(twelve_channels)
    for channel in range(1, 13):
        assert " ".join(printed).count(f" {channel} 20 19.913 ") == 2
    assert all(
        "adjustment (as" in page and "Channel" in page for page in printed if "19.913" in page
    )


def test_a_very_long_name_is_printed_whole(twelve_channels):
    assert LONG_NAME.replace(" ", "") in pages(twelve_channels)[0].replace(" ", "")


def test_the_longest_texts_and_widest_tables_stay_inside_the_margins():
    long_line, long_text = "W" * 300, "linha\n" * 90 + "fim"
    sheet = samples.multichannel(
        1,
        conformity={"rule": "four-outcome"},
        reporting={"interval": "monte-carlo", "cmc": 0.0001},
        monte_carlo={"trials": 1000},
        meniscus={"half_width": 1e-5},
        resolution=2e-5,
        unit="mL",
    )
    sheet["points"] = [sheet["points"][0] | {"nominal": 0.002, "limit": 1e-6}]
    certificate = content(
        sheet,
        number="W" * 60,
        laboratory=samples.BRANDED | {"name": long_line},
        item=samples.ITEM | {"identification": long_line, "condition": long_text},
        standards=[samples.STANDARDS[0] | {"name": long_line, "certificate_number": long_line}],
        verification_url=f"https://{'w' * 60}.example.com/verify/{samples.CODE}",
        budget_annex=True,
    )
    pdf = render(certificate, samples.IMAGES).pdf
    words = html.fromstring(poppler("pdftotext", pdf, "-bbox", "-", "-")).xpath("//word")
    assert [w.text for w in words if float(w.get("xmax")) > 193 * POINTS_PER_MM] == []
    assert [w.text for w in words if float(w.get("ymax")) > 294 * POINTS_PER_MM] == []
    assert [w.text for w in words].count("linha") == 90


def test_a_preview_is_marked_on_every_page_and_has_no_number_code_or_xml():
    rendered = render(samples.preview(language="en"), {})
    assert rendered.xml is None
    assert not PdfReader(BytesIO(rendered.pdf)).attachments
    for page in pages(rendered.pdf):
        assert "PREVIEW" in page and "Preview: not a certificate" in page
        assert "VOL-" not in page and "Verification code" not in page
