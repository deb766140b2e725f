"""Hands-free weighing, with a simulated balance. Readings are synthesised."""

from playwright.sync_api import expect

from tests.support.balance import WITH_A_PAN, connect, load
from tests.support.bench import PIPETTE, cell, expect_status, open_bench, stored, type_readings
from tests.support.browser import assert_accessible
from tests.support.lab import AIR

SMALL = PIPETTE | {"range_min": "10", "range_max": "100", "division": "0.1"}
TAKEN, DUE, WRONG = 1320, 880, 220


def pipetting(lab, mode, rows, *nominals):
    weighings = [{"temperature_c": "20.1"}, *[{}] * (rows - 1)]
    series = [{"nominal": nominal, "weighings": weighings} for nominal in nominals]
    readings = {"mode": mode, "tare_load_g": "9.5", "air": AIR, "series": series}
    return lab.draft(lab.instrument(**SMALL), readings=readings, technique="forward")


def set_pace(page, label, seconds):
    page.get_by_role("button", name="Cronômetro e som").click()
    page.get_by_label(label).fill(seconds)
    page.keyboard.press("Escape")


def hands_free(site, session):
    page = open_bench(site, session, script=WITH_A_PAN)
    connect(page)
    set_pace(page, "A carga deve ficar estável", "1")
    page.get_by_role("switch", name="Mãos livres").check()
    return page


def first_series(lab, session):
    return lab.technician.read(f"/calibration-sessions/{session['id']}")["readings"]["series"][0]


def test_each_load_is_taken_once_and_a_doubtful_one_only_on_the_key(site, lab):
    session = pipetting(lab, "tared", 4, "100")
    page = hands_free(site, session)
    status = page.locator("[data-progress]")
    expect(status).to_contain_text("Aguardando a próxima carga")

    load(page, "0.09971")
    expect(cell(page, 0, 0)).to_have_value("0,09971")
    # The vessel is lifted and put back, and then stands for longer than a load must.
    load(page, "-9.50000", answers=1)
    load(page, "0.09970", answers=6)
    expect(status).to_contain_text("Tare a balança")
    expect(cell(page, 0, 1)).to_have_value("")

    load(page, "0.00000", answers=1)
    load(page, "0.09971")
    expect(cell(page, 0, 1)).to_have_value("0,09971")
    page.keyboard.press("F2")
    expect(page.get_by_text("acabou de ser capturada")).to_be_visible()

    load(page, "0.00000", answers=1)
    load(page, "0.03100")
    expect(status).to_contain_text("Não capturada")
    assert_accessible(page)
    page.keyboard.press("F2")
    expect(cell(page, 0, 2)).to_have_value("0,03100")

    # The answer that is still owed when it is switched off is no printed line.
    page.evaluate("pan.moving = true")
    page.wait_for_timeout(400)
    page.get_by_role("switch", name="Mãos livres").uncheck()
    page.evaluate("pan.moving = false")
    load(page, "0.09999")
    expect(page.get_by_role("region", name="Balança")).to_contain_text("Estável")
    expect_status(page)
    assert stored(lab, session) == ["0.09971", "0.09971", "0.03100", None]
    assert stored(lab, session, name="origins")[1] == {"loaded_g": "captured"}
    assert page.evaluate("tones") == [TAKEN, TAKEN, WRONG, TAKEN]


def test_a_cumulative_series_goes_through_its_blank_to_the_next_with_one_key(site, lab):
    session = pipetting(lab, "cumulative", 2, "10", "100")
    page = hands_free(site, session)
    load(page, "9.50000", answers=1)
    expect(page.locator("[data-progress]")).to_contain_text("F2 para a leitura inicial")
    page.keyboard.press("F2")
    expect(cell(page, 0, 0, "empty_g")).to_have_value("9,50000")
    load(page, "9.50997")
    expect(cell(page, 0, 0)).to_have_value("9,50997")
    load(page, "9.51995")

    blank = page.get_by_role("dialog", name="Evaporação: 10")
    expect(blank.get_by_role("timer")).to_contain_text("Aguarde")
    load(page, "9.51975")
    expect(blank).to_be_hidden()
    load(page, "9.51974", answers=2)
    load(page, "9.61950")
    expect(cell(page, 1, 0)).to_have_value("9,61950")
    expect_status(page)

    series = first_series(lab, session)
    assert series["evaporation_loss_g"] == "0.00020"
    # Two weighings, each at least a second after the one before.
    assert series["evaporation_blank"].pop("seconds") >= 2
    assert series["evaporation_blank"] == {"start_g": "9.51995", "end_g": "9.51975"}
    assert stored(lab, session, 1, "empty_g") == ["9.51974", None]


def test_the_timer_and_the_blank_serve_typed_readings_too(site, lab):
    session = pipetting(lab, "tared", 2, "10")
    page = open_bench(site, session, script=WITH_A_PAN)
    page.get_by_text("mg", exact=True).first.click()
    set_pace(page, "Ciclo (s)", "1")
    cell(page, 0, 0).focus()
    type_readings(page, "9,97")
    expect(page.get_by_role("timer")).to_have_text("Próxima pesagem")
    assert page.evaluate("tones") == [DUE]
    cell(page, 0, 1).focus()
    type_readings(page, "9,98")
    expect(page.get_by_role("timer")).to_be_hidden()

    page.get_by_role("button", name="Medir a evaporação").click()
    blank = page.get_by_role("dialog")
    blank.get_by_label("Duração da série").fill("1")
    blank.get_by_label("Leitura inicial").focus()
    type_readings(page, "9,98")
    expect(blank.get_by_label("Leitura final")).to_be_focused()
    type_readings(page, "10,08")
    expect(blank).to_contain_text("A massa aumentou")
    blank.get_by_label("Leitura final").fill("0,00")
    expect(blank).to_contain_text("A balança foi tarada")
    assert_accessible(page)
    blank.get_by_label("Leitura final").fill("9,68")
    page.keyboard.press("Enter")
    expect(page.get_by_text("De 9,98 mg a 9,68 mg em 1 s.")).to_be_visible()
    expect_status(page)
    assert first_series(lab, session)["evaporation_loss_g"] == "0.00030"
