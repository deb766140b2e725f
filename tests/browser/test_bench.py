"""The grid. All readings are synthesised."""

from playwright.sync_api import expect

from tests.calibrations import density_lab
from tests.support.bench import (
    PIPETTE,
    blank_draft,
    cell,
    expect_status,
    open_bench,
    paste,
    stored,
    submit,
    type_readings,
    with_comma,
)
from tests.support.browser import TABLET, assert_accessible
from tests.support.lab import AIR


def evaluation(lab, session):
    return lab.technician.read(f"/calibration-sessions/{session['id']}/evaluation")


def test_the_keyboard_alone_enters_a_series_and_the_figures_are_the_servers(site, lab):
    lab.revise(reading_mode="cumulative", repeats=3)
    session = blank_draft(lab)
    page = open_bench(site, session)
    expect(page.get_by_label("Ambiente, Início, Temperatura")).to_be_focused()
    type_readings(page, "20,1", "1012.0", "55", "10,0000", "109,7010", "20,10", "209,4,0")

    expect(cell(page, 0, 1)).to_be_focused()
    expect(page.get_by_text("pesagem 2, Depois: Digite um número")).to_be_visible()
    type_readings(page, "209,4050", "20,15")
    page.keyboard.press("Control+Enter")
    page.keyboard.press("ArrowUp")
    expect(cell(page, 0, 2)).to_be_focused()
    page.keyboard.type("219,1")
    page.keyboard.press("Alt+X")
    page.get_by_role("dialog").get_by_label("Motivo").fill("Derramou")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_text("N.º 3 excluída: Derramou")).to_be_visible()

    expect_status(page)
    assert stored(lab, session) == ["109.7010", "209.4050", "219.1", None]
    assert stored(lab, session, name="excluded_reason") == [None, None, "Derramou", None]
    found = evaluation(lab, session)
    reported = found["result"]["results"][0]["reported"]
    card = page.locator("section", has=cell(page, 0, 0))
    for figure in (*reported["values"], reported["value"], reported["cv_pct"], reported["U"]):
        expect(card).to_contain_text(with_comma(figure))
    expect(page.get_by_text("Uma série tem 2 pesagens")).to_be_visible()
    assert_accessible(page)


def test_a_pasted_block_goes_in_whole_or_not_at_all(site, lab):
    lab.revise(reading_mode="tared", repeats=2)
    session = blank_draft(lab, PIPETTE)
    page = open_bench(site, session, size=TABLET)
    page.get_by_text("mg", exact=True).first.click()
    cell(page, 0, 0).focus()

    paste(page, "99,80\r\n#DIV/0!\r\n")
    expect(page.get_by_text("Nada foi colado: “#DIV/0!”, na linha 2")).to_be_visible()
    expect(cell(page, 0, 0)).to_have_value("")
    paste(page, "A\tB\tC\r\n99,80\t499,1\t1.000,20\r\n99,70\t499,2\t998,0\r\n99,9\t\t998,1\r\n")
    page.get_by_role("button", name="Uma série em cada coluna").click()
    expect(cell(page, 2, 0)).to_have_value("1000,20")
    expect_status(page)
    assert [stored(lab, session, series) for series in range(3)] == [
        ["0.09980", "0.09970", "0.0999"],
        ["0.4991", "0.4992", None],
        ["1.00020", "0.9980", "0.9981"],
    ]
    assert stored(lab, session, name="origins")[0] == {"loaded_g": "imported"}

    cell(page, 0, 0).press("Control+Z")
    expect(cell(page, 2, 0)).to_have_value("")
    expect_status(page)
    assert stored(lab, session) == [None, None]


def test_enter_runs_through_channels_and_stages_and_the_next_instrument_keeps_the_grid(site, lab):
    lab.revise(reading_mode="tared", repeats=1, points_pct=["10", "100"])
    session = blank_draft(lab, PIPETTE | {"kind": "multichannel-micropipette", "channels": 2})
    page = open_bench(site, session)
    page.get_by_role("button", name="Série", exact=True).click()
    page.get_by_role("menuitem", name="Medir de novo após ajuste").click()
    expect(page.get_by_label("100 µL · Após o ajuste, Água no início")).to_be_focused()
    page.get_by_role("button", name="Modo de leitura").click()
    page.get_by_label("Os canais compartilham").uncheck()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="100 µL · Antes do ajuste", exact=True).click()
    cell(page, 0, 0).focus()
    type_readings(page, *(text for series in range(5) for text in (f"0,{series + 1}", "20")))
    expect(page.get_by_label("100 µL · Canal 2 · Após o ajuste, pesagem 1, Massa")).to_be_focused()
    expect_status(page)
    assert [stored(lab, session, series)[0] for series in range(6)] == [
        *("0.1", "0.2", "0.3", "0.4", "0.5"),
        None,
    ]

    page.get_by_role("button", name="Próximo instrumento").click()
    page.get_by_text("Novo, igual a este").click()
    page.get_by_label("Identificação").fill("MC-2")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="MC-2")).to_be_visible()
    expect(page.get_by_label("Ambiente, Início, Temperatura")).to_be_focused()
    twin = lab.technician.read(f"/calibration-sessions/{page.url.rpartition('/')[2]}")
    for series in session["readings"]["series"]:
        del series["shared_water"]
    assert (twin["standards"], twin["readings"]) == (session["standards"], session["readings"])


def test_a_hydrostatic_density_goes_from_runs_and_cycles_to_its_anova(site, lab):
    sinker = {"sinker": density_lab.sinker(lab)}
    settings = {"runs": 3, "repeats": 2}
    session = density_lab.draft(lab, "hydrostatic-density", sinker, settings=settings)
    page = open_bench(site, session)
    expect(page.get_by_label("Ambiente, Início, Temperatura")).to_be_focused()
    rows = [row for run in density_lab.RUNS for row in run["weighings"]]
    for row in (AIR[0], *rows, AIR[1]):
        type_readings(page, *map(with_comma, row.values()))
    expect(page.get_by_role("button", name="Enviar para aprovação")).to_be_focused()
    expect_status(page)

    by_api = density_lab.draft(lab, "hydrostatic-density", sinker, density_lab.RUNS)
    point = evaluation(lab, by_api)["result"]["results"][0]
    density = with_comma(point["reported"]["value"])
    expect(page.get_by_text(f"{density} g/cm³")).to_be_visible()
    submit(page)
    between = page.get_by_role("row", name="Entre séries")
    expect(between).to_contain_text(with_comma(point["anova"]["reported"]["f"]))

    page.get_by_role("button", name="Mais ações").click()
    page.get_by_role("menuitem", name="Comparar").click()
    page.get_by_text("Valor conhecido").click()
    page.get_by_role("textbox", name="Valor").fill(density)
    page.get_by_role("textbox", name="U", exact=True).fill("0,0001")
    page.keyboard.press("Enter")
    expect(page.get_by_text("os dois são compatíveis")).to_be_visible()


def test_the_set_up_saves_itself_and_keeps_a_date_that_does_not_exist_out(site, lab):
    session, other = lab.draft(), lab.instrument(identification="OTHER-7")
    page = site.visit(f"/calibrations/{session['id']}?tab=setup", "technician", locale="pt-PT")
    received = page.get_by_label("Data de receção")
    received.fill("1/2/2026")
    page.get_by_label("Data da calibração").fill("31/02/2026")
    page.get_by_label("Carga tarada").fill("12,50")
    page.get_by_label("Observações a imprimir").press_sequentially("Uma nota ")
    expect(received).to_have_value("01/02/2026")
    expect(page.get_by_text("Escreva uma data que exista")).to_be_visible()
    # As a barcode reader does, Enter follows the text at once.
    page.get_by_role("combobox", name="Instrumento").fill("other-7")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="OTHER-7")).to_be_visible()
    assert_accessible(page)

    saved = lab.technician.read(f"/calibration-sessions/{session['id']}")
    changed = {"received_on": "2026-02-01", "remarks": "Uma nota", "instrument_id": other["id"]}
    assert {name: saved[name] for name in changed} == changed
    assert saved["calibrated_on"] == session["calibrated_on"]
    assert saved["readings"] == session["readings"] | {"tare_load_g": "12.50"}
