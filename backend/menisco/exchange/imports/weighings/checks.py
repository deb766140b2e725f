"""Whether the weighings that were read make sense together."""

from collections import Counter
from decimal import Decimal
from itertools import groupby
from statistics import median_low

from menisco.exchange.imports.cells import Row
from menisco.exchange.imports.figures import Figures
from menisco.exchange.imports.not_data import ends_in_its_mean
from menisco.exchange.imports.table import Table
from menisco.exchange.imports.units import MILLILITRE, Unit, convert
from menisco.exchange.imports.weighings.rows import labels_before
from menisco.metrology.results import Stage

SeriesKey = tuple[str | None, Stage | None, Decimal | None, int | None]
"""The instrument, stage, nominal volume and channel."""

_IN_A_LABORATORY_C = (5, 45)


def check_scale(
    figures: Figures,
    masses: tuple[str, ...],
    unit_was_chosen: bool,
    nominals: list[Decimal | None],
    volume: Unit | None,
    nets: list[Decimal],
) -> None:
    """A millilitre of water weighs about a gram, so a wrong unit or a lost decimal sign shows."""
    table, rows = figures.table, figures.rows
    sizes = [n and convert(n, volume or MILLILITRE, MILLILITRE) for n in nominals]
    steps = [abs(net - before) for net, before in zip(nets, [Decimal(0), *nets], strict=False)]
    ratios = [
        (abs(net) / size, at)
        for at, (net, size) in enumerate(zip(nets, sizes, strict=True))
        if size
    ]
    if not any(ratio for ratio, _ in ratios):
        return
    usual = median_low(ratio for ratio, _ in ratios if ratio)
    # With no unit on the nominal, a thousandth only means that it is in microlitres.
    expected = Decimal("0.001") if volume is None and usual < Decimal("0.03") else 1

    def is_near(mass: Decimal, at: int) -> bool:
        return 0.5 < mass / (sizes[at] or 1) / expected < 2

    # A single column may be a running total, whose steps are the weighings.
    is_total = (
        len(masses) == 1 and 2 * sum(is_near(steps[at], at) for _, at in ratios) >= len(ratios) > 1
    )
    far = usual > 200 or (volume is not None and usual < Decimal("0.005"))
    if far and not is_total and not unit_was_chosen and (bare := figures.without_unit(*masses)):
        raise table.refuse("import-choose-mass-unit", *bare, "mass_unit")
    odd = [
        rows[at]
        for _, at in ratios
        if not is_near(abs(nets[at]), at)
        and not (is_total and (is_near(steps[at], at) or not at or sizes[at] != sizes[at - 1]))
    ]
    table.note_rows("import-unlike-nominal", odd)


def note_unlabelled_means(
    table: Table, rows: list[Row], nominals: list[Decimal | None], loads: list[Decimal]
) -> None:
    """A true reading can equal the mean too, so the row is kept, and pointed out."""
    lead = "loaded_g" if "loaded_g" in table.mapped else "net_g"
    columns: dict[tuple[int, int], list[tuple[Decimal | None, Row, Decimal]]] = {}
    for each in zip(nominals, rows, loads, strict=True):
        place = (each[1].block, table.source(each[1], lead).column.position)
        columns.setdefault(place, []).append(each)
    doubtful = []
    for column in columns.values():
        for _, group in groupby(column, lambda each: each[0]):
            _, own_rows, own_loads = zip(*group, strict=True)
            if len(own_rows) > 3 and _stands_apart(table, own_rows) and ends_in_its_mean(own_loads):
                doubtful.append(own_rows[-1])
    table.note_rows("import-may-be-mean", doubtful)


def _stands_apart(table: Table, rows: tuple[Row, ...]) -> bool:
    """Whether the last row lacks the nominal or the number that marks a weighing."""
    last = rows[-1]
    if "nominal" in table.mapped and not table.cell(last, "nominal"):
        return True
    lacks = any(cell and not last.at(at) for at, cell in enumerate(rows[-2].cells))
    return lacks or last.number > rows[-2].number + 1


def note_joined_series(table: Table, rows: list[Row], series: list[SeriesKey], lead: str) -> None:
    """Groups that the sheet keeps apart, for no reason that is understood, become one series."""
    groups: Counter[tuple[SeriesKey, int, str]] = Counter()
    firsts: dict[tuple[SeriesKey, int, str], Row] = {}
    for row, key in zip(rows, series, strict=True):
        words = labels_before(row, table.source(row, lead).column.position)
        read = {one.column.position for one in (row.drawn or {}).values() if one.row == row.number}
        words = [
            word for word in words if row.cells.index(word) not in read and not word[0].isdigit()
        ]
        group = (key, row.block, words[-1] if words else "")
        firsts.setdefault(group, row)
        # A row of repeats counts once, or each "Run 2" would be a group of its own.
        groups[group] += not groups[group] or row.number != firsts[group].number
    sizeable = [group for group, count in groups.items() if count > 1]
    shared = Counter(key for key, _, _ in sizeable)
    table.note_rows("import-series-joined", (firsts[one] for one in sizeable if shared[one[0]] > 1))


def note_odd_temperatures(table: Table, rows: list[Row], values: list[Decimal | None]) -> None:
    low, high = _IN_A_LABORATORY_C
    odd = (
        row
        for row, one in zip(rows, values, strict=True)
        if one is not None and not low <= one <= high
    )
    table.note_rows("import-odd-temperature", odd)
