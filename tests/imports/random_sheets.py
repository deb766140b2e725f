"""Writes one set of synthesised weighings as a laboratory might: in a shape, words and format."""

# ruff: noqa: E501
import csv
import io
import random
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from tests.support.workbooks import workbook

WORDS = {
    "pt": {
        "nominal": ["Volume nominal", "Nominal", "Volume", "Volume de ensaio", "V nominal"],
        "mass": ["Massa", "Peso", "Massa de água", "Leitura", "Peso da água", "Pesagem"],
        "pair": [("Vazio", "Cheio"), ("Tara", "Bruto"), ("Massa inicial", "Massa final"), ("Béquer", "Béquer + água")],
        "water": ["Temperatura da água", "Temp. água", "T água", "Temperatura"],
        "air": ["Temp. ambiente", "Temperatura do ar"],
        "count": ["Nº", "Repetição", "Ensaio", "#"],
        "channel": ["Canal"],
        "stages": [("Antes do ajuste", "Após o ajuste"), ("Como recebido", "Depois do ajuste")],
        "summary": ["Média", "Massa média", "Desvio-padrão", "Média:"],
        "titles": [["Registro de calibração"], ["Cliente:", "Exemplo Ltda"], ["Balança:", "BAL-02"], ["Lote:", "4471"], ["Data:", "25/11/2026"], ["FOR-012"], ["Resolução:", "1 µL"]],
    },
    "en": {
        "nominal": ["Nominal volume", "Test volume", "Set volume", "Volume"],
        "mass": ["Mass", "Weight", "Net mass", "Reading", "Water weight"],
        "pair": [("Empty", "Loaded"), ("Tare", "Gross"), ("Initial mass", "Final mass")],
        "water": ["Water temperature", "Water temp.", "Temp"],
        "air": ["Air temperature", "Room temp"],
        "count": ["No.", "Run", "Trial"],
        "channel": ["Channel", "Ch"],
        "stages": [("As found", "As left"), ("Before adjustment", "After adjustment")],
        "summary": ["Mean", "Average weight", "SD"],
        "titles": [["Pipette check"], ["Operator:", "Technician"], ["Z factor:", Decimal("1.0029")], ["Page 1 of 1"]],
    },
}  # fmt: skip


class Weighing(NamedTuple):
    stage: str | None
    nominal: int
    channel: int | None
    net_mg: Decimal
    water: Decimal


class Sheet:
    """`form` settles the layout, and `figures` the readings, so that one form can be filled twice."""

    def __init__(self, form, figures, repeats=None):
        self.chance = chance = random.Random(form)
        self.words = {
            name: chance.choice(each) for name, each in chance.choice(list(WORDS.values())).items()
        }
        self.stages = chance.choice([[None], [None], ["as-found", "as-left"]])
        self.points = chance.choice([[100], [10, 50, 100], [1000, 500], [2, 20], [5000]])
        self.channels = chance.choice([[None], [None], [1, 2, 3]])
        usual = chance.choice([2, 3, 4, 10])
        self.repeats = repeats or usual
        self.mass_unit, self.volume_unit = (
            chance.choice(["mg", "g"]),
            chance.choice(["µL", "uL", "mL"]),
        )
        self.brackets = chance.choice(["{} ({})", "{} [{}]", "{} / {}"])
        self.paired, self.counted, self.summed, self.aired = (
            chance.random() < 0.35 for _ in range(4)
        )
        self.shape = chance.choice(
            [self.long, self.wide, self.columns, self.stacked, self.side_by_side]
        )
        self.shuffle = chance.random()
        noise = random.Random(figures)
        self.series = {}
        for key in product(self.stages, self.points, self.channels):
            water = Decimal(200 + len(self.series) % 9) / 10
            nets = (
                key[1] * Decimal(noise.randint(98500, 99900)) / 100_000 for _ in range(self.repeats)
            )
            self.series[key] = [Weighing(*key, round(net, 2), water) for net in nets]

    @property
    def weighings(self):
        return [one for series in self.series.values() for one in series]

    def written(self):
        chance = self.chance
        titles = (
            [self.words["titles"]] + [[]] * chance.randint(0, 1) if chance.random() < 0.6 else []
        )
        margin, kind = [""] * chance.choice([0, 0, 1]), chance.choice(["xlsx", ";", ",", "\t"])
        rows = [margin + row if row else [] for row in titles + self.shape()]
        if kind == "xlsx":
            return workbook(
                [[float(c) if isinstance(c, Decimal) else c for c in row] for row in rows]
            )
        sign = "." if kind == "," else ","
        text = io.StringIO()
        cells = (
            [f"{c:f}".replace(".", sign) if isinstance(c, Decimal) else c for c in row]
            for row in rows
        )
        csv.writer(text, delimiter=kind).writerows(cells)
        return text.getvalue().encode()

    def named(self, name, unit):
        return self.brackets.format(name, unit)

    def mass(self, milligrams):
        return milligrams if self.mass_unit == "mg" else milligrams.scaleb(-3)

    def volume(self, point):
        return Decimal(point) / 1000 if self.volume_unit == "mL" else point

    def masses(self, suffix=""):
        names = self.words["pair"] if self.paired else [self.words["mass"]]
        return [self.named(name + suffix, self.mass_unit) for name in names]

    def cells(self, one):
        tare = Decimal("12345.67")
        return [self.mass(m) for m in ([tare, tare + one.net_mg] if self.paired else [one.net_mg])]

    def stage(self, stage):
        return self.words["stages"][stage == "as-left"]

    def heading(self, key):
        stage, point, channel = key
        parts = [stage and self.stage(stage), f"{self.volume(point)} {self.volume_unit}"]
        return " - ".join(filter(None, [*parts, channel and f"{self.words['channel']} {channel}"]))

    def conditions(self, one):
        """Headers and cells, in this sheet's own order."""
        pairs = [
            (self.named(self.words["nominal"], self.volume_unit), self.volume(one.nominal)),
            (self.named(self.words["water"], "°C"), one.water),
            *[(self.named(self.words["air"], "°C"), Decimal("23.4"))] * self.aired,
            *[(self.words["channel"], one.channel)] * bool(one.channel),
        ]
        random.Random(self.shuffle).shuffle(pairs)
        return [name for name, _ in pairs], [cell for _, cell in pairs]

    def by_stage(self, header, rows_of):
        rows, last = [header], None
        for key, series in self.series.items():
            rows += [[self.stage(key[0])]] if key[0] != last else []
            rows, last = rows + rows_of(series), key[0]
        return rows

    def long(self):
        def rows_of(series):
            rows = [
                [n] * self.counted + self.conditions(one)[1] + self.cells(one)
                for n, one in enumerate(series, 1)
            ]
            return rows + [[self.words["summary"], *rows[0][1:]]] * self.summed

        names = self.conditions(self.weighings[0])[0]
        return self.by_stage([self.words["count"]] * self.counted + names + self.masses(), rows_of)

    def wide(self):
        def rows_of(series):
            cells = [cell for one in series for cell in self.cells(one)]
            return [
                self.conditions(series[0])[1] + cells + [self.mass(series[0].net_mg)] * self.summed
            ]

        repeats = [name for n in range(1, self.repeats + 1) for name in self.masses(f" {n}")]
        return self.by_stage(
            self.conditions(self.weighings[0])[0] + repeats + [self.words["summary"]] * self.summed,
            rows_of,
        )

    def columns(self):
        every = list(self.series.values())
        rows = [
            [
                self.words["count"],
                *(self.named(self.heading(key), self.mass_unit) for key in self.series),
            ]
        ]
        rows += [[n + 1, *(self.mass(one[n].net_mg) for one in every)] for n in range(self.repeats)]
        rows += [[self.words["summary"], *rows[1][1:]]] * self.summed
        return [*rows, [self.named(self.words["water"], "°C"), *(one[0].water for one in every)]]

    def block(self, key):
        series = self.series[key]
        rows = [[n, *self.cells(one)] for n, one in enumerate(series, 1)]
        return [
            [self.heading(key)],
            [self.named(self.words["water"], "°C") + ":", series[0].water],
            [self.words["count"], *self.masses()],
            *rows,
            *[[self.words["summary"], *rows[0][1:]]] * self.summed,
        ]

    def stacked(self):
        return [row for key in self.series for row in self.block(key) + [[]] * self.counted]

    def side_by_side(self):
        width = len(self.masses()) + 1 + self.counted
        blocks = [self.block(key) for key in self.series]
        return [
            [cell for row in rows for cell in row + [""] * (width - len(row))]
            for rows in zip(*blocks, strict=True)
        ]
