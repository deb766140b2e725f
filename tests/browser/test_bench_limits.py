"""What the bench says of an item against its limits, and what it records beside the weighings.

Readings are synthesised.
"""

from playwright.sync_api import expect

from tests.slips.slips_lab import confirm_limits, delivered, pipetting, three_points
from tests.support.bench import (
    cell,
    expect_status,
    open_bench,
    stored,
    submit,
    type_readings,
    with_comma,
)
from tests.support.browser import assert_accessible
from tests.support.lab import days_from_now, flask_readings


def readings_of(lab, session):
    return lab.technician.read(f"/calibration-sessions/{session['id']}")["readings"]


def test_a_failing_pipette_never_looks_ready_and_is_measured_again_on_new_series(site, lab):
    confirm_limits(lab, "micropipette")
    series = [*three_points()[:2], delivered(1030, nominal=1000)]
    last = series[2]["weighings"][9].pop("loaded_g")
    session = pipetting(lab, series)
    page = open_bench(site, session)
    card = page.locator("section", has=cell(page, 2, 0))
    expect(card).to_contain_text("Limite±8 µL0,8 %")
    expect(page.get_by_text("1 série ainda tem linhas em branco")).to_be_visible()
    expect(card).not_to_contain_text("do limite")
    page.get_by_role("tab", name="Resultados").click()
    expect(page.get_by_role("row", name="1000 µL")).to_contain_text("Incompleta")
    page.get_by_role("button", name="Enviar para aprovação").click()
    expect(page.get_by_role("dialog")).to_contain_text("1 ponto fora do limite")
    page.keyboard.press("Escape")

    page.get_by_role("tab", name="Leituras").click()
    cell(page, 2, 9).focus()
    type_readings(page, with_comma(last))
    expect(card).to_contain_text("Fora do limite")
    expect(card).to_contain_text("Desvio30,0 µL3,00 %")
    expect(page.get_by_text("Se for enviada assim")).to_be_visible()
    expect(page.get_by_text("Pronta para enviar")).to_be_hidden()
    assert_accessible(page)

    page.get_by_role("button", name="Medir de novo após ajuste").click()
    expect(cell(page, 3, 0)).to_be_focused()
    expect(cell(page, 0, 0)).to_be_hidden()
    type_readings(page, "0,09971")
    expect_status(page)
    assert stored(lab, session, 3)[0] == "0.09971"
    assert stored(lab, session)[0] == series[0]["weighings"][0]["loaded_g"]
    expect(page.get_by_role("button", name="Antes do ajuste Fora do limite")).to_be_visible()
    assert_accessible(page)


def test_a_sound_pipette_is_ready_and_its_tips_are_recorded(site, lab):
    confirm_limits(lab, "micropipette")
    session = pipetting(lab)
    page = open_bench(site, session)
    expect(page.get_by_text("Pronta para enviar")).to_be_visible()
    expect(page.get_by_label("Tempo de escoamento")).to_be_hidden()
    page.get_by_role("region", name="Ponteiras").get_by_role("button").click()
    page.get_by_label("Fabricante das ponteiras").fill("Exemplo")
    page.get_by_label("Lote").fill("007")
    page.get_by_role("combobox", name="Troca de ponteira").click()
    page.get_by_role("option", name="Antes de cada série").click()
    page.get_by_label("Pré-umedecimentos").fill("50")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Digite um número de 0 a 20")).to_be_visible()
    assert_accessible(page)
    page.get_by_label("Pré-umedecimentos").fill("0")
    page.keyboard.press("Enter")
    expect(page.get_by_role("region", name="Ponteiras")).to_contain_text("Lote: 007")
    submit(page)
    assert readings_of(lab, session)["handling"] == {
        "tip_maker": "Exemplo", "tip_type": None, "tip_lot": "007", "tip_changes": "each-series",
        "pre_wettings": 0, "delivery_time_s": None,
    }  # fmt: skip
    page.get_by_role("tab", name="Leituras").click()
    expect(page.get_by_text("Pré-umedecimentos: 0")).to_be_visible()


LOGGER = "Hora;Temperatura (°C);Pressão (hPa);Umidade (%)\n" + "".join(
    f"09:{minute:02};20,{minute % 3};1012,0;55\n" for minute in range(0, 50, 5)
)


def test_glassware_takes_its_delivery_time_and_the_air_from_a_logger(site, lab):
    item = lab.instrument(kind="one-mark-pipette")
    session = lab.draft(item, readings=flask_readings(), technique="no-blow-out")
    page = open_bench(site, session)
    expect(page.get_by_text("não cadastrado")).to_be_visible()
    page.get_by_label("Tempo de escoamento").fill("38,50")

    page.get_by_role("button", name="Importar do registrador").click()
    dialog = page.get_by_role("dialog")
    file = {"name": "ar.csv", "mimeType": "text/csv", "buffer": LOGGER.encode()}
    dialog.locator("input[type=file]").set_input_files(file)
    dialog.get_by_label("Início da calibração").fill("09:05")
    dialog.get_by_label("Fim da calibração").fill("09:40")
    dialog.get_by_role("button", name="Usar 8").click()
    page.get_by_role("button", name="Substituir").click()
    expect(page.get_by_text("8 leituras do ambiente inseridas")).to_be_visible()
    expect_status(page)
    assert_accessible(page)
    readings = readings_of(lab, session)
    assert readings["handling"]["delivery_time_s"] == "38.50"
    assert [row["temperature_c"] for row in readings["air"]] == [
        f"20.{minute % 3}" for minute in range(5, 45, 5)
    ]


def test_the_bench_shows_what_the_work_order_agreed(site, lab):
    item = lab.instrument()
    agreed = {
        "conformity": True,
        "decision_rule": "guard-band",
        "guard_band": "1.5",
        "adjust": False,
    }
    order = lab.technician.create(
        "/work-orders",
        {
            "customer_id": item["customer_id"],
            "received_on": days_from_now(0),
            "items": [{"instrument_id": item["id"]}],
            **agreed,
        },
    )
    page = open_bench(site, lab.draft(item, work_order_item_id=order["items"][0]["id"]))
    page.get_by_role("button", name="Série", exact=True).click()
    again = page.get_by_role("menuitem", name="Medir de novo após ajuste")
    expect(again).to_contain_text("O cliente pediu para não ajustar")
    page.keyboard.press("Escape")
    page.get_by_role("tab", name="Configuração").click()
    rule = f"ordem de serviço {order['number']}: Com banda de guarda, w = 1,5 × U"
    expect(page.get_by_text(rule)).to_be_visible()
    assert_accessible(page)
