"""What a person pastes into a form or the bench. The readings are synthesised."""

from playwright.sync_api import expect

from menisco.records.instruments.models import Instrument
from tests.support.earlier import stored_as


def test_a_cell_reads_its_own_unit_and_names_what_else_is_wrong(site, lab):
    item = stored_as(lab, Instrument, lab.instrument(), identification="\u202eID-123")
    draft = lab.draft(item)
    page = site.visit(f"/calibrations/{draft['id']}", "technician")
    expect(page.get_by_role("heading", level=1)).to_contain_text("ID-123")
    assert "\u202e" not in page.content()

    cell = page.locator('input[data-field="readings.series.0.weighings.0.temperature_c"]')
    for typed, said in (("±0,08", "sem o sinal ±: 0,08."), ("68 °F", "é em °C, e não “°F”")):
        cell.fill(typed)
        cell.press("Enter")
        expect(page.get_by_text(said).first).to_be_visible()
    cell.fill("\u200e20,10 ºC")
    cell.press("Enter")
    expect(cell).to_have_value("20,10")

    page.get_by_role("tab", name="Configuração").click()
    reference = page.get_by_label("Temperatura de referência")
    reference.fill("20,0,1")
    reference.blur()
    expect(page.get_by_text("uma só vírgula")).to_be_visible()
    expect(reference).to_have_value("20,0,1")


def test_a_form_takes_pasted_text_and_drops_no_character_in_silence(site, lab):
    page = site.visit("/customers", "technician")
    page.get_by_role("button", name="Novo cliente").click()
    dialog = page.get_by_role("dialog")
    name, months = dialog.get_by_label("Nome"), dialog.get_by_label("Intervalo")
    name.fill("\u200b")
    dialog.get_by_label("CNPJ").fill("\u202a01.234.567/0001-95\u202c")
    dialog.get_by_role("textbox", name="E-mail").fill("\u202aana@example.org\u202c")
    months.fill("1,5")
    dialog.get_by_role("button", name="Salvar").click()
    expect(dialog).to_contain_text("Digite um número inteiro")
    months.fill("18")
    dialog.get_by_role("button", name="Salvar").click()
    expect(dialog).to_contain_text("Preencha este campo.")
    name.fill("Pasted")
    dialog.get_by_role("button", name="Salvar").click()
    expect(dialog).to_be_hidden()
    (made,) = lab.admin.read("/customers", q="Pasted")["items"]
    assert (made["tax_id"], made["email"], made["agreed_interval_months"]) == (
        "01.234.567/0001-95", "ana@example.org", 18
    )  # fmt: skip
