"""Every table of LNEC report 165/2009, annex 1, against its printed totals."""

from decimal import Decimal
from pathlib import Path

import pytest

from menisco.calibrations.budgets import lnec
from menisco.core.i18n import LANGUAGES
from menisco.metrology.engine import calculate
from menisco.metrology.rounding import digits, places

DOCS = Path(__file__).parents[2] / "docs" / "budgets.md"
FOLLOW_FROM_THEIR_ROWS = """
    outside-micrometer feeler-gauge sieve displacement-transducer dimensional-test press-platen
    weighing-instrument-10g weighing-instrument-5kg weight-700g weight-12kg
    pressure-gauge-35bar pressure-gauge-135bar pressure-gauge-10300mbar
    furnace-100c furnace-400c furnace-800c digital-thermometer-80c-coarse
    digital-thermometer-180c-coarse thermocouple-450c thermocouple-1050c
    chamber-humidity thermohygrometer-humidity mirror-hygrometer-humidity thermohygrograph-humidity
""".split()  # noqa: SIM905
OTHERS = [key for key in lnec.entries() if key not in FOLLOW_FROM_THEIR_ROWS]
FAR = 1e12


def totals(template):
    """u, its slope at large L, and ν, as the report defines them."""

    def at(length):
        sweep = {"sweep": {"range": [length, length]}}
        return calculate(template.worksheet | sweep).results[0]

    return at(0).u, at(FAR).u / FAR, at(template.printed.dof_at or 0).dof


def rounds_to(value, printed):
    return Decimal(places(value, -Decimal(printed).as_tuple().exponent)) == Decimal(printed)


def docs_row(key):
    template = lnec.template(key, "en")
    (u, slope, dof), printed = totals(template), template.printed
    theirs, ours = f"{Decimal(printed.u):f}", digits(u, 3)
    if printed.u_slope:
        theirs, ours = (
            f"{theirs} + {printed.u_slope}·L",
            f"{ours} + {slope:.1e}·L".replace("e-0", "e-"),
        )
    expanded = f"{Decimal(printed.U):f} | {digits(float(printed.k) * u, 3)}"
    unit = template.worksheet["unit"]
    return f"| `{key}` | {unit} | {theirs} | {ours} | {expanded} | {printed.dof} | {int(dof)} |"


@pytest.mark.parametrize("key", FOLLOW_FROM_THEIR_ROWS)
def test_the_rows_give_the_printed_totals(key):
    template = lnec.template(key, "en")
    (u, slope, _), printed = totals(template), template.printed
    for ours, theirs, expanded in (
        (u, printed.u, printed.U),
        (slope, printed.u_slope, printed.U_slope),
    ):
        assert theirs is None or rounds_to(ours, theirs)
        # The report expands sometimes its exact u, sometimes the rounded one.
        products = [float(printed.k) * float(x) for x in (ours, theirs or ours)]
        assert expanded is None or any(rounds_to(x, expanded) for x in products)


def test_the_docs_give_both_figures_of_every_template():
    text = DOCS.read_text(encoding="utf-8")
    following, _, others = text.partition("### Totals that do not follow")
    assert [key for key in FOLLOW_FROM_THEIR_ROWS if docs_row(key) not in following] == []
    assert [key for key in OTHERS if docs_row(key) not in others] == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_template_is_named_credited_and_computes_cleanly(language):
    templates = [lnec.template(key, language) for key in lnec.entries()]
    assert len({template.name for template in templates}) == len(templates) == 60
    for template in templates:
        assert "165/2009" in template.credit
        assert calculate(template.worksheet).findings == []
