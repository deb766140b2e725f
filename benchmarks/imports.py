"""Do time and memory grow in proportion to a file's rows, and is a refusal quick?

    python benchmarks/imports.py

The readings and instruments are synthesised.
"""

import io
import tempfile
import time
import tracemalloc
import zipfile
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

import xlsxwriter

from menisco.core.errors import TooLarge
from menisco.core.migrate import open_database
from menisco.core.settings import Settings
from menisco.exchange.imports import instruments
from menisco.exchange.imports.readings import ParsedReadings, ReadingChoices, read_weighings
from menisco.exchange.imports.records import carry_out
from menisco.exchange.imports.table import read_table
from menisco.records.customers import service as customers
from menisco.records.customers.schemas import CustomerIn
from menisco.records.instruments.service import create

HEADER = ["Nominal (mL)", "Vazio (g)", "Cheio (g)", "Temperatura da água"]
SMALL, LARGE = 5_000, 50_000


def weighings(count: int) -> list[list[float]]:
    return [[10, (250_000 + n) / 1e4, (349_680 + n) / 1e4, 20.1] for n in range(count)]


def as_csv(count: int) -> bytes:
    lines = [HEADER, *([f"{cell:.4f}" for cell in row] for row in weighings(count))]
    return "\r\n".join(";".join(line).replace(".", ",") for line in lines).encode("cp1252")


def as_xlsx(count: int) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([HEADER, *weighings(count)]):
            sheet.write_row(number, 0, row)
    return content.getvalue()


def as_blocks(count: int) -> bytes:
    """A form for each five weighings: the most work that inference has for a row."""
    lines = []
    for block in range(count // 8):
        lines += [f"Ponto {10 + block} µL", "Temperatura da água:;20,1", "Nº;Massa (mg)"]
        lines += [f"{n};{9 + block},9{n}" for n in range(1, 6)]
    return "\n".join(lines).encode()


def as_repeats(count: int) -> bytes:
    names = ";".join(f"m{n} (mg)" for n in range(1, 11))
    masses = ";".join(f"99,8{n}" for n in range(10))
    return "\n".join(
        [f"Volume (µL);Temp;{names}", *[f"100;20,1;{masses}"] * (count // 10)]
    ).encode()


def as_log(count: int) -> bytes:
    return "".join(f"N     +   9.{n % 10_000:04} g  \r\n" for n in range(count)).encode()


def bomb() -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("xl/workbook.xml", b" " * 200_000_000)
    return content.getvalue()


def parse(data: bytes, layout: str | None = None) -> ParsedReadings | None:
    choices = ReadingChoices.read({"layout": layout})
    with suppress(TooLarge):
        return read_weighings(read_table(data, "readings", choices), choices, "en")
    return None


def seconds(action: Callable[[], object]) -> float:
    start = time.process_time()
    action()
    return time.process_time() - start


def megabytes(action: Callable[[], object]) -> float:
    tracemalloc.start()
    action()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def store_instruments(count: int) -> float:
    rows = (f"P-{n};Micropipeta;100-1000 µL;PP" for n in range(count))
    data = "\n".join(["Tag;Tipo;Faixa;Material", *rows]).encode()
    with tempfile.TemporaryDirectory() as folder:
        database = open_database(Settings(data_dir=Path(folder)))
        with database.writing() as db:
            owner = customers.create(db, CustomerIn.read({"name": "Example"}))
            choices = instruments.InstrumentChoices.read({"customer_id": owner.id})
            table = read_table(data, "instruments", choices)
            taken = seconds(
                lambda: carry_out(db, table, instruments.plan(db, table, choices), create)
            )
        database.close()
    return taken


def main() -> None:
    taught = parse(as_csv(10))
    assert taught and taught.layout
    print(f"{SMALL} rows, {LARGE} rows, and their ratio (10 is proportional); processor time")
    for name, make, layout in (
        ("CSV", as_csv, None),
        ("XLSX", as_xlsx, None),
        ("Blocks", as_blocks, None),
        ("Repeats", as_repeats, None),
        ("Log", as_log, None),
        ("Layout", as_csv, taught.layout.model_dump_json()),
    ):
        actions = [partial(parse, make(count), layout) for count in (SMALL, LARGE)]
        for measure, unit in ((seconds, "s"), (megabytes, "MB")):
            small, large = map(measure, actions)
            print(f"{name:7} {small:7.2f} {unit:2} {large:7.2f} {unit:2} {large / small:5.1f}")
    small, large = store_instruments(500), store_instruments(5000)
    print(f"Storing 500 and 5000 instruments: {small:.2f} s, {large:.2f} s, {large / small:.1f}")
    for name, data in (
        ("a CSV file of 250,000 rows", as_csv(250_000)),
        ("a workbook of 100,000 rows", as_xlsx(100_000)),
        ("a workbook that unpacks to 200 MB", bomb()),
    ):
        print(f"Refusing {name}: {seconds(partial(parse, data)):.3f} s")


if __name__ == "__main__":
    main()
