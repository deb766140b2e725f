"""Calibrating a balance at the bench. Its serial port is simulated."""

from playwright.sync_api import expect

from tests.support import weights
from tests.support.balance import WITH_A_PAN, connect, load
from tests.support.bench import expect_status, open_bench, submit, type_readings, with_comma
from tests.support.browser import assert_accessible
from tests.support.first_steps import press


def indication(page, series, row=0):
    return page.locator(f'[data-field="readings.series.{series}.rows.{row}.indication"]')


def capture(page, grams, series, row=0):
    load(page, grams)
    page.keyboard.press("F2")
    expect(indication(page, series, row)).to_have_value(with_comma(grams))


def test_a_balance_goes_from_the_bench_to_its_certificate_with_no_mass_typed(site, lab):
    session = weights.draft(lab, weights.equip(lab, error_limit="0.002", serial_number="B-1"))
    ours = {
        "kind": "balance",
        "name": "Balança",
        "identification": "BA-220",
        "resolution": "0.0001",
    }
    standard = lab.admin.create("/standards", ours | {"serial_number": "B-1"})
    page = open_bench(site, session, script=WITH_A_PAN)
    connect(page)
    page.get_by_role("combobox", name="Ajustada logo antes das leituras").click()
    page.get_by_role("option", name="Não").click()
    page.get_by_label("Declarar a incerteza em uso e o peso mínimo").check()
    for name, figure in (
        ("Variação da temperatura em uso", "5"),
        ("Coeficiente térmico da sensibilidade", "1,5"),
        ("Tolerância relativa de uma pesagem", "0,1"),
        ("Fator de segurança", "2"),
    ):
        page.get_by_label(name).fill(figure)
    page.get_by_role("button", name="Propor pesos").click()

    page.locator('[data-field="readings.air.0.temperature_c"]').click()
    type_readings(page, "20,1", "1012,0", "55")
    for row, grams in enumerate(weights.REPEATABILITY):
        capture(page, grams.replace("100", "200"), 0, row)
    for row, grams in enumerate(weights.ECCENTRICITY):
        capture(page, grams, 1, row)
    expect(page.get_by_role("row", name="Desvio-padrão")).to_contain_text("0,00011")
    expect(page.get_by_role("row", name="Maior diferença")).to_contain_text("0,0002")
    for series, (_, grams) in enumerate(weights.LOADS.values(), 2):
        capture(page, grams, series)
    type_readings(page, "20,3", "1011,8", "56")
    top = page.get_by_role("table", name="Erros de indicação").get_by_role("row").last
    expect(top).to_contain_text("0,0039")
    expect(top).to_contain_text("0,0013")

    # The other weight of 20 g was the one on the pan.
    top.get_by_role("button", name="Pesos, 220 g").click()
    page.get_by_role("checkbox", name="20 g", exact=True).uncheck()
    expect(page.get_by_text("Os pesos somam 200 g e a carga é 220 g").first).to_be_visible()
    page.get_by_role("checkbox", name="20 g*").check()
    assert_accessible(page)
    page.keyboard.press("Escape")
    expect(top).to_contain_text("200 g + 20 g*")
    expect(page.get_by_text("Pronta para enviar")).to_be_visible()
    expect_status(page)
    page.set_viewport_size({"width": 390, "height": 800})
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    submit(page)

    stored = lab.technician.read(f"/calibration-sessions/{session['id']}")["readings"]["series"]
    assert {row["origins"]["indication"] for one in stored for row in one["rows"]} == {"captured"}
    review = site.visit(f"/calibrations/{session['id']}", "signatory")
    expect(review.get_by_role("cell", name="0,53 g")).to_be_visible()
    assert_accessible(review)
    press(review, "Aprovar")
    press(review.get_by_role("dialog"), "Aprovar e emitir")
    expect(review.get_by_role("button", name="Baixar o certificado")).to_be_visible()
    (certificate,) = lab.auditor.read("/certificates")["items"]
    content = lab.auditor.read(f"/certificates/{certificate['id']}/json")
    assert content["worksheet"]["points"][-1]["weights"][1]["name"] == "20 g*"
    assert content["deviations"] == []

    issued = site.visit(f"/certificates/{certificate['id']}", "technician")
    press(issued, "Usar como certificado do padrão")
    expect(issued.get_by_text("Este é o seu certificado.")).to_be_visible()
    (entry,) = lab.admin.read(f"/standards/{standard['id']}/certificates")["items"]
    assert [point["at"] for point in entry["points"]] == list(weights.LOADS)
