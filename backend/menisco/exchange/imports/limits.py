"""How much a file may hold. Readers count as they go, so nothing too big is ever built."""

from menisco.core.errors import TooLarge

MEGABYTE = 1024 * 1024
MOST_BYTES = 10 * MEGABYTE
MOST_UNPACKED_BYTES = 100 * MEGABYTE
MOST_ROWS = 50_000
MOST_COLUMNS = 256
MOST_CELLS = 2_000_000
MOST_CHARACTERS = 30_000_000
MOST_SHEETS = 100
# Titles and the header lie within the first rows, and do not count against MOST_ROWS.
HEAD_ROWS = 100


def file_too_large() -> TooLarge:
    return TooLarge("import-file-too-large", most=MOST_BYTES // MEGABYTE)


def too_many_rows() -> TooLarge:
    return TooLarge("import-too-many-rows", most=MOST_ROWS)


def too_many_cells() -> TooLarge:
    return TooLarge("import-too-many-cells")


def check_width(row: int, width: int) -> None:
    if width > MOST_COLUMNS:
        raise TooLarge("import-too-many-columns", row=row, most=MOST_COLUMNS)


def check_sheets(count: int) -> None:
    if count > MOST_SHEETS:
        raise TooLarge("import-too-many-sheets", most=MOST_SHEETS)


class Allowance:
    """What is left for one file, over all its sheets."""

    def __init__(self) -> None:
        self.rows = MOST_ROWS + HEAD_ROWS
        self.cells = MOST_CELLS
        self.characters = MOST_CHARACTERS

    def spend(self, *, rows: int = 0, cells: int = 0, characters: int = 0) -> None:
        self.rows -= rows
        self.cells -= cells
        self.characters -= characters
        if self.rows < 0:
            raise too_many_rows()
        if self.cells < 0 or self.characters < 0:
            raise too_many_cells()
