"""A result as text for a terminal."""

from collections.abc import Iterator, Sequence
from typing import TextIO

from menisco.core.i18n import Language, catalogue, format_number, translate
from menisco.metrology.results import Anova, BudgetRow, PointResult, Result
from menisco.metrology.sections import Section

__all__ = ["print_result"]

_COLUMNS = ("source", "estimate", "unit", "distribution", "u", "sensitivity", "contribution")


def print_result(result: Result, language: Language, stream: TextIO) -> None:
    """Write `result` to `stream` as tables in `language`.

    Lines are never wrapped or cut to the terminal's width, which could hide a digit.
    """
    encoding = stream.encoding or "utf-8"
    for line in _Text(language).of(result):
        # Labels are users' text: they must not steer the terminal.
        printable = "".join(c if c.isprintable() else " " for c in line).rstrip()
        print(printable.encode(encoding, "replace").decode(encoding), file=stream)


class _Text:
    def __init__(self, language: Language) -> None:
        self.language: Language = language

    def say(self, key: str, **params: object) -> str:
        return translate(key, self.language, **params)

    def number(self, figure: str | None) -> str:
        return format_number(figure or "", self.language)

    def of(self, result: Result) -> Iterator[str]:
        yield f"{result.method} ({result.engine})"
        for point in result.results:
            yield ""
            yield from self.summary(point, result)
            yield ""
            header = [*(self.say(f"calc-{name}") for name in _COLUMNS), "%", "ν"]
            yield from _aligned([header, *self.rows(point.budget, "")], text_columns={0, 2, 3})
            if point.anova:
                yield ""
                yield from self.anova(point.anova)
        for section in result.sections:
            yield ""
            yield from self.section(section)
        if notes := list(self.notes(result)):
            yield ""
            yield from notes

    def summary(self, point: PointResult, result: Result) -> Iterator[str]:
        figures = {**point.reported.model_dump(), "unit": point.unit, "n": point.n}
        named = result.method != "budget" and f"quantity-{point.quantity}" in catalogue()
        title = [self.say(f"quantity-{point.quantity}") if named else point.quantity]
        if point.reported.nominal:
            title.append(self.say("calc-nominal", **figures))
        if point.channel:
            title.append(self.say("calc-channel", channel=point.channel))
        if point.direction:
            title.append(self.say(f"direction-{point.direction}").lower())
        if point.stage:
            title.append(self.say(f"calc-{point.stage}"))
        if point.reported.temperature_c:
            title.append(self.say("calc-at-temperature", **figures))
        if result.sweep:
            title.append(
                f"{result.sweep.name} = {self.number(point.reported.at)} {result.sweep.unit}"
            )
        yield ", ".join(title)
        lines = {
            "calc-result": True,
            "calc-raised": point.raised_to_cmc,
            "calc-temperature-u": point.reported.temperature_U,
            "calc-deviation": point.reported.deviation_pct,
            "calc-scatter": point.reported.s,
            "calc-water": point.reported.water_density_at_reference,
        }
        yield from ("  " + self.say(key, **figures) for key, shown in lines.items() if shown)
        for judged in point.statements:
            verdict = self.say(f"calc-{judged.verdict}")
            limit = {"both": "", "upper": "+", "lower": "−"}[judged.side] + judged.limit
            said = self.say("calc-conformity", verdict=verdict, limit=limit, **figures)
            yield f"  {said} ({judged.source})" if judged.source else f"  {said}"
        if run := point.monte_carlo:
            key = "calc-confirms" if run.confirms_gum else "calc-does-not-confirm"
            interval = self.say(
                "calc-monte-carlo", trials=run.trials, unit=point.unit, **run.reported.model_dump()
            )
            yield f"  {interval}; {self.say(key)}"

    def rows(self, budget: Sequence[BudgetRow], indent: str) -> Iterator[list[str]]:
        for row in budget:
            printed = row.reported
            figures = (printed.u, printed.sensitivity, printed.contribution, printed.share)
            yield [
                indent + row.label,
                self.number(printed.estimate),
                row.unit,
                self.say(f"distribution-{row.distribution}"),
                *map(self.number, figures),
                printed.dof,
            ]
            yield from self.rows(row.parts, indent + "  ")

    def anova(self, anova: Anova) -> Iterator[str]:
        printed = anova.reported
        between = (printed.ss_between, str(anova.dof_between), printed.ms_between)
        within = (printed.ss_within, str(anova.dof_within), printed.ms_within)
        table = [
            ["ANOVA", self.say("calc-ss"), "ν", self.say("calc-ms"), "F", "p"],
            [self.say("calc-between"), *map(self.number, (*between, printed.f, printed.p))],
            [self.say("calc-within"), *map(self.number, within), "", ""],
        ]
        yield from _aligned(table, text_columns={0})
        yield "  " + self.say("calc-single", **printed.model_dump())

    def section(self, section: Section) -> Iterator[str]:
        yield section.title.text
        names = [(column.heading.text.replace("$", ""), column.unit) for column in section.columns]
        table = [["", *(f"{name} ({unit})" if unit else name for name, unit in names)]]
        for row in section.rows:
            figures = (self.number(row.figures.get(column.name)) for column in section.columns)
            table.append([row.label.text if row.label else "", *figures])
        yield from _aligned(table, text_columns={0})
        yield from ("  " + note.text.replace("$", "") for note in section.notes)

    def notes(self, result: Result) -> Iterator[str]:
        for pair in result.correlations:
            names = ", ".join(self.say(f"quantity-{name}") for name in pair.quantities)
            yield f"r({names}) = {self.number(pair.reported)}"
        if sweep := result.sweep:
            yield f"U ≤ {self.number(sweep.intercept)} + {self.number(sweep.slope)}·{sweep.name}"
        for condition in result.conditions:
            name = self.say(f"source-{condition.quantity}")
            if condition.during:
                name += f" ({self.say(f'source-weighing-{condition.during}').lower()})"
            yield self.say("calc-condition", name=name, **condition.model_dump())
        for found in result.findings:
            yield f"{self.say(f'calc-{found.severity}')} [{found.code}]: {found.message}"


def _aligned(rows: list[list[str]], text_columns: set[int]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in [rows[0], ["-" * width for width in widths], *rows[1:]]:
        cells = (
            cell.ljust(width) if i in text_columns else cell.rjust(width)
            for i, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield "  " + "  ".join(cells)
