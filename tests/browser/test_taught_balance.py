"""Teaching a balance's format. The balance is simulated, and its format is no maker's."""

from playwright.sync_api import expect

from tests.support.balance import load
from tests.support.bench import PIPETTE, cell, expect_status, open_bench, stored
from tests.support.browser import assert_accessible
from tests.support.lab import AIR

# It answers ENQ at once, in mg with a decimal comma, with "E" when stable and "I" when not.
OF_ANOTHER_MAKER = """
window.pan = { grams: "0", moving: false, answers: 0 };
const port = {
  async open() {
    let out;
    port.readable = new ReadableStream({ start: (source) => void (out = source) });
    port.writable = new WritableStream({
      write(bytes) {
        if (new TextDecoder().decode(bytes) !== "\\x05") return;
        const figure = Math.abs(1000 * pan.grams).toFixed(2).replace(".", ",").padStart(9);
        const line = `${pan.moving ? "I" : "E"};${pan.grams < 0 ? "-" : "+"}${figure} mg\\r`;
        pan.answers += 1;
        out.enqueue(new TextEncoder().encode(line));
      },
    });
  },
  async close() {},
};
Object.defineProperty(navigator, "serial", { value: { requestPort: async () => port } });
"""


def hear(dialog, heard, use_as):
    dialog.get_by_role("button", name="Enviar o comando").click()
    expect(dialog.get_by_role("status")).to_contain_text(heard)
    dialog.get_by_role("button", name=f"Usar a última: {use_as}").click()


def teach(page):
    page.get_by_role("button", name="Conectar balança").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Fabricante ou protocolo").select_option(
        label="Outra balança: ensinar o formato…"
    )
    dialog.get_by_role("button", name="Escolher a porta").click()
    expect(dialog.get_by_text("Obrigatório")).to_have_count(4)

    dialog.get_by_label("Nome desta balança").fill("Bancada 2")
    dialog.get_by_label("Comando que pede o valor").fill("<ENQ>")
    dialog.get_by_label("Fim do comando").select_option("none")
    dialog.get_by_role("button", name="Abrir a porta").click()
    load(page, "0.05012")
    hear(dialog, "E;+····50,12·mg", "Linha de uma carga estável")
    dialog.get_by_label("Valor no visor").fill("50,21")
    expect(dialog).to_contain_text("Este valor não está na linha")
    dialog.get_by_label("Valor no visor").fill("50,12")
    dialog.get_by_label("Unidade no visor").select_option("g")
    expect(dialog).to_contain_text("A linha traz outra unidade")
    dialog.get_by_label("Unidade no visor").select_option("mg")
    dialog.get_by_label("Estabilidade").select_option("marked")
    page.evaluate("pan.moving = true")
    hear(dialog, "I;+", "Linha de uma carga instável")
    expect(dialog.get_by_role("status")).to_contain_text("Instável")
    page.evaluate("pan.moving = false")
    load(page, "-0.0015")
    dialog.get_by_role("button", name="Enviar o comando").click()
    expect(dialog.get_by_role("status")).to_contain_text("0,00150")
    assert_accessible(page)
    dialog.get_by_role("button", name="Salvar").click()
    expect(dialog).to_have_count(0)


def test_a_format_is_taught_once_and_then_weighs_hands_free(site, lab):
    series = [{"nominal": "100", "weighings": [{"temperature_c": "20.1"}, {}, {}]}]
    readings = {"mode": "tared", "tare_load_g": "9.5", "air": AIR, "series": series}
    pipette = lab.instrument(**PIPETTE | {"range_min": "10", "range_max": "100"})
    session = lab.draft(pipette, readings=readings, technique="forward")
    page = open_bench(site, session, script=OF_ANOTHER_MAKER)
    teach(page)

    page.reload()
    page.get_by_role("button", name="Conectar balança").click()
    expect(page.get_by_role("region", name="Balança")).to_contain_text("Conectada")
    load(page, "0.09971")
    page.keyboard.press("F2")
    expect(cell(page, 0, 0)).to_have_value("0,09971")

    page.get_by_role("switch", name="Mãos livres").check()
    load(page, "0", answers=2)
    page.evaluate("pan.moving = true")
    load(page, "0.09000", answers=2)
    load(page, "0.09985")
    page.evaluate("pan.moving = false")
    expect(cell(page, 0, 1)).to_have_value("0,09985")
    expect_status(page)
    assert stored(lab, session) == ["0.09971", "0.09985", None]
