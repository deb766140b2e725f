"""The density benches, worked by keyboard up to a figure that is computed here by hand.

The readings are synthesised.
"""

import pytest
from playwright.sync_api import expect

from tests.calibrations import density_lab as density
from tests.support.bench import cell, expect_status, open_bench, submit, type_readings
from tests.support.browser import TABLET, assert_accessible
from tests.support.first_steps import press

pytestmark = pytest.mark.usefixtures("no_pdf")

ROOM = {"temperature_c": "20,2", "pressure_hpa": "1011,9", "humidity_pct": "55,5"}
# CIPM-2007 for that room, and Tanaka for air-free water at 20 °C, in g/cm³.
AIR, WATER = 0.00119624, 0.9982067
BUOYED = 1 - AIR / 8


def work_through(page, *series):
    """Types what belongs in whichever cell Enter leads to, until it leads to the submit button."""
    typed = []
    expect(page.locator("[data-field]:focus")).to_be_visible()
    while field := page.evaluate("document.activeElement.dataset.field"):
        assert field not in typed
        typed.append(field)
        match field.split("."):
            case ["readings", "air", _, name]:
                figure = ROOM[name]
            case ["readings", "series", number, "weighings", row, name]:
                figure = series[int(number)]["weighings"][int(row)].get(name, "")
        type_readings(page, figure.replace(".", ","))
    expect(page.get_by_role("button", name="Enviar para aprovação")).to_be_focused()
    expect_status(page)
    rows = sum(len(one["weighings"]) for one in series)
    assert sum(field.endswith("loaded_g") for field in typed) == rows


def expect_figure(page, value, decimals, unit):
    """The table of results shows `value`, rounded to the last digit of its uncertainty."""
    shown = f"{value:.{decimals}f}".replace(".", ",")
    results = page.locator("section", has=page.get_by_role("heading", name="Resultados"))
    expect(results.get_by_role("cell", name=f"{shown} {unit}", exact=True)).to_be_visible()


def approve(site, session):
    page = site.visit(f"/calibrations/{session['id']}", "signatory")
    press(page, "Aprovar")
    # A sound calibration has no warning to accept.
    press(page.get_by_role("dialog"), "Aprovar e emitir")
    expect(page.get_by_role("button", name="Baixar o certificado")).to_be_visible()
    return page


def test_pycnometry(site, lab):
    standards = {"pycnometer": density.pycnometer(lab)}
    session = density.draft(lab, "pycnometer-density", standards, settings={"repeats": 5})
    page = open_bench(site, session, size=TABLET)
    work_through(page, *density.FILLINGS)
    assert_accessible(page)

    cell(page, 0, 2).click()
    type_readings(page, "811,751")
    expect(page.get_by_role("listitem").filter(has_text="811,751")).to_be_visible()
    cell(page, 0, 2).click()
    type_readings(page, "81,1751")
    submit(page)
    expect_figure(approve(site, session), 49.9712 * BUOYED / 50.1153 + AIR, 6, "g/cm³")


def test_a_sinker_is_weighed_in_air_and_in_water(site, lab):
    item = {"kind": "sinker", "expansion_per_c": density.SILICON[0]}
    settings = {"repeats": 5, "runs": 2, "water_air_saturated": False}
    session = density.draft(lab, "sinker-calibration", {}, settings=settings, item=item)
    page = open_bench(site, session)
    work_through(
        page,
        density.series("10.0000", "210.0002", "209.9998", *["210.0000"] * 3, temperature=None),
        density.series("20.0000", "140.0001", "140.0002", *["140.0000"] * 3),
        density.series("20.0000", "139.9999", "139.9998", *["140.0000"] * 3),
    )
    assert_accessible(page)
    submit(page)

    page = approve(site, session)
    volume = (200 - 120) * BUOYED / (WATER - AIR)
    expect_figure(page, volume, 5, "cm³")
    expect_figure(page, 200 * BUOYED + volume * AIR, 5, "g")


def test_substitution_takes_the_certified_weights_until_others_are_typed(site, lab):
    standards = {"sinker": density.sinker(lab), "weights": density.weights(lab, "113.00003")}
    settings = {"weighing": "substitution", "repeats": 3, "runs": 2}
    session = density.draft(lab, "hydrostatic-density", standards, settings=settings)
    page = open_bench(site, session)
    work_through(
        page,
        density.series("136.6713", "136.7999", "136.8001", "136.8000"),
        density.series("136.6713", "136.8001", "136.8003", "136.8002"),
    )
    assert_accessible(page)

    def liquid(weights_g):
        return (234.01437 - (0.1288 + weights_g) * BUOYED) / 100.5275

    page.get_by_role("tab", name="Resultados").click()
    expect_figure(page, liquid(113.00003), 7, "g/cm³")
    page.get_by_role("tab", name="Leituras").click()
    cell(page, 0, 0, "reference_weights_g").click()
    type_readings(page, "112,00002")
    expect_status(page)
    submit(page)
    expect_figure(approve(site, session), liquid(112.00002), 7, "g/cm³")
