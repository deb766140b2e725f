"""Files that are too big, damaged or odd are refused; none is a crash or a stall."""

import random
import struct
import tracemalloc
from pathlib import Path

import pytest

from menisco.core.errors import Refusal
from menisco.exchange.imports.formats import xls
from menisco.exchange.imports.limits import MEGABYTE, MOST_ROWS
from menisco.exchange.imports.readings import ReadingChoices, read_weighings
from menisco.exchange.imports.table import read_table
from tests.support.workbooks import ods, unzipped, workbook, zipped

FILES = Path(__file__).parent / "files"
HEAD, ROW = b"nominal,empty_g,loaded_g,water_c\n", b"10,25.1034,35.0712,20.1\n"
SHEET = "xl/worksheets/sheet1.xml"


def parse(data):
    return read_weighings(read_table(data, "readings", ReadingChoices()), ReadingChoices(), "en")


def xlsx(sheet_xml):
    return zipped(unzipped(workbook([["x"]])) | {SHEET: sheet_xml})


def ods_block(rows, columns):
    cell = f'table:number-columns-repeated="{columns}" office:value-type="float" office:value="1"'
    return ods(
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell {cell}/>'
        "</table:table-row>"
    )


def test_fifty_thousand_rows_pass_and_one_more_does_not():
    table = read_table(HEAD + ROW * (MOST_ROWS + 1), "readings", ReadingChoices())
    with pytest.raises(Refusal, match="more than 50000 rows"):
        table.rows(lambda row: None)
    table.sheet.rows.pop()
    assert len(table.rows(lambda row: None)) == MOST_ROWS


def test_a_body_over_ten_megabytes_is_refused(lab):
    response = lab.technician.post("/readings/parse", content=b" " * (10 * MEGABYTE + 1))
    assert (response.status_code, "10 MB" in response.json()["detail"]) == (413, True)


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda: xlsx(b" " * 101 * MEGABYTE), "import-unpacked-too-large"),
        (lambda: xlsx('<row><c r="XFD1048576"><v>1</v></c></row>'), "import-too-many-columns"),
        (lambda: xlsx("<a>" * 100_000), "import-too-many-cells"),
        (lambda: xlsx('<!DOCTYPE a [<!ENTITY b "bb">]><a>&b;</a>'), "import-damaged"),
        (lambda: ods_block(10**9, 1), "import-too-many-rows"),
        (lambda: ods_block(1, 10**9), "import-too-many-columns"),
        (lambda: HEAD + b"1," * 100_000, "import-too-many-columns"),
        (lambda: workbook([["x"]])[:-200], "import-damaged"),
        (lambda: zipped({"word/document.xml": ""}), "import-unknown-format"),
    ],
)  # fmt: skip
def test_a_bomb_or_a_sparse_sheet_is_refused_before_it_fills_memory(make, code):
    data = make()
    tracemalloc.start()
    try:
        with pytest.raises(Refusal) as caught:
            parse(data)
        assert tracemalloc.get_traced_memory()[1] < 10 * MEGABYTE
    finally:
        tracemalloc.stop()
    assert caught.value.code == code


def test_a_stray_cell_far_below_the_table_costs_nothing():
    parts = unzipped((FILES / "workbook.xlsx").read_bytes())
    stray = b'<row r="1048576"><c r="A1048576" t="str"><v>fim</v></c></row></sheetData>'
    parsed = parse(zipped(parts | {SHEET: parts[SHEET].replace(b"</sheetData>", stray)}))
    assert (len(parsed.weighings), parsed.skipped[-1].row) == (6, 1048576)


def test_a_sparse_old_workbook_is_refused_by_its_survey():
    records = (struct.pack("<HHHHHd", 0x203, 14, row, 255, 0, 1.0) for row in range(20_000))
    with pytest.raises(Refusal, match="too many cells"):
        xls._survey(b"".join(records))


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(data))
        piece = chance.choice([b'"', b";", b",", b"\n", b"9", b"\xff", b"\0", chance.randbytes(1)])
        data[at : at + (1 if data.startswith(xls.SIGNATURE) else chance.randint(0, 3))] = piece
    return bytes(data)


@pytest.mark.parametrize("path", sorted(FILES.glob("[!.]*")), ids=lambda path: path.name)
def test_a_damaged_file_is_read_or_refused(path):
    chance, original, outcomes = random.Random(17025), path.read_bytes(), set()
    parts = unzipped(original) if original.startswith(b"PK") else None
    for _ in range(30 if parts else 100):
        if parts:
            name = chance.choice([one for one in parts if "sheet" in one or one == "content.xml"])
            data = zipped(parts | {name: damaged(parts[name], chance)})
        else:
            data = damaged(original, chance)
        try:
            outcomes.add(len(parse(data).weighings) > 0)
        except Refusal as refusal:
            outcomes.add(bool(refusal.describe("pt-BR")))
    assert outcomes == {True}
