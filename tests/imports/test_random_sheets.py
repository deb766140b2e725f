"""One set of weighings, in any layout, gives those weighings or a question. Never other figures."""

import random
from collections import Counter
from decimal import Decimal

from menisco.core.errors import Refusal
from menisco.exchange.imports.opening import fitting
from tests.imports.random_sheets import Sheet, Weighing
from tests.support.sheets import parse


def read(file, **choices):
    parsed = parse(file, nominal_unit="µL", **choices)
    weighings = (
        Weighing(
            one.stage,
            Decimal(one.nominal),
            one.channel,
            1000 * (Decimal(one.loaded_g) - Decimal(one.empty_g)),
            Decimal(one.water_c),
        )
        for one in parsed.weighings
    )
    return Counter(weighings), parsed


def test_an_ordinary_layout_gives_the_weighings():
    for seed in range(120):
        sheet = Sheet(seed, seed)
        found, parsed = read(sheet.written())
        assert found == Counter(sheet.weighings), seed
        expected = {"import-tared", *["import-figures-unread"] * (sheet.aired or sheet.summed)}
        assert {note.code for note in parsed.notes} <= expected, seed


def test_a_layout_in_unknown_words_gives_the_weighings_or_a_question():
    outcomes = Counter()
    for seed in range(120):
        sheet, chance = Sheet(seed, seed), random.Random(seed)
        for name in chance.sample(["nominal", "mass", "water", "count", "pair"], 2):
            sheet.words[name] = (
                ("Qwe", "Asd") if name == "pair" else chance.choice(["Zxc", "Valor"])
            )
        try:
            found, _ = read(sheet.written())
        except Refusal as question:
            assert question.field, seed
            outcomes["asked"] += 1
        else:
            assert found == Counter(sheet.weighings), seed
            outcomes["read"] += 1
    assert min(outcomes["asked"], outcomes["read"]) > 10


def test_a_layout_reads_the_next_file_of_its_form_or_says_that_it_does_not_fit():
    carried = 0
    for seed in range(60):
        first = Sheet(seed, 1)
        layout = read(first.written())[1].layout
        more = (
            None
            if first.shape == first.wide
            else first.repeats + random.Random(seed).choice([-1, 0, 3])
        )
        following = Sheet(seed, 2, more)
        file = following.written()
        if fitting(file, "readings", [layout]) == [True]:
            assert read(file, layout=layout.model_dump_json())[0] == Counter(following.weighings), (
                seed
            )
            carried += 1
    assert carried == 60
