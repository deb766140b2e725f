"""Typed work is never lost without a question, and there is no question without typed work."""

from playwright.sync_api import expect

from tests.support.browser import assert_accessible
from tests.support.first_steps import fill, press

CLOSING_IS_HELD = "!window.dispatchEvent(new Event('beforeunload', {cancelable: true}))"


def question(page):
    return page.get_by_role("dialog", name="Sair sem salvar?")


def answer(page, button):
    press(question(page), button)
    expect(question(page)).to_have_count(0)


def go_to(page, name):
    page.get_by_role("navigation").get_by_role("link", name=name, exact=True).click()


def test_a_dialog_asks_before_every_way_out(site, lab):
    page = site.visit("/standards", "admin")
    go_to(page, "Clientes")
    dialog = page.get_by_role("dialog", name="Novo cliente")
    name = dialog.get_by_role("textbox", name="Nome").first

    press(page, "Novo cliente")
    name.fill("Typed, then rubbed out")
    name.fill("")
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)

    press(page, "Novo cliente")
    name.fill("Farmácia Exemplo")
    page.mouse.click(5, 400)
    name.focus()
    page.keyboard.press("Escape")
    expect(question(page).get_by_role("button", name="Continuar editando")).to_be_focused()
    assert_accessible(page)
    page.keyboard.press("Escape")
    expect(question(page)).to_have_count(0)
    expect(name).to_be_focused()
    for leave in (
        lambda: press(dialog, "Fechar"),
        lambda: press(dialog, "Cancelar"),
        lambda: page.evaluate("history.back()"),
    ):
        leave()
        answer(page, "Continuar editando")
        expect(name).to_have_value("Farmácia Exemplo")
    expect(page).to_have_url("/customers")
    assert page.evaluate(CLOSING_IS_HELD)

    page.evaluate("history.back()")
    answer(page, "Descartar")
    expect(page).to_have_url("/standards")
    expect(page.get_by_role("dialog")).to_have_count(0)
    assert not page.evaluate(CLOSING_IS_HELD)
    assert len(lab.admin.read("/customers")["items"]) == 2


def test_a_page_asks_while_its_work_is_unsaved_and_never_twice(site, lab):
    standard = f"/standards/{lab.standards['balance']}"
    page = site.visit(f"{standard}/certificates/new", "admin")
    # Half a date is in none of the form's values.
    fill(page, {"Data da calibração": "12/0"})
    go_to(page, "Clientes")
    answer(page, "Continuar editando")

    fill(page, {"Data da calibração": "", "Número do certificado": "C-1"})
    press(page, "Salvar")
    expect(page.get_by_text("Preencha este campo.").first).to_be_visible()
    with page.expect_event("dialog") as closing:
        page.close(run_before_unload=True)
    assert closing.value.type == "beforeunload"
    closing.value.dismiss()
    press(page, "Cancelar")
    answer(page, "Descartar")
    expect(page).to_have_url(standard)


def test_a_tab_asks_before_it_hides_a_form(site, lab):
    page = site.visit("/tools?tab=glassware", "admin")
    volume = page.get_by_role("textbox", name="Volume").first
    volume.fill("25")
    tab = page.get_by_role("tab", selected=True)
    tab.click()
    other = page.get_by_role("tab", selected=False).first
    other.click()
    answer(page, "Continuar editando")
    expect(volume).to_have_value("25")
    other.click()
    answer(page, "Descartar")
    expect(volume).to_have_count(0)


def test_nothing_is_asked_about_a_suggestion_or_after_a_save(site, lab):
    page = site.visit(f"/calibrations/new?instrument={lab.instrument()['id']}", "technician")
    expect(page.get_by_role("combobox", name="Procedimento")).to_have_value("P-1 · Volume")
    assert not page.evaluate(CLOSING_IS_HELD)
    go_to(page, "Clientes")
    press(page, "Novo cliente")
    fill(page.get_by_role("dialog"), {"Nome": "Farmácia Exemplo", "Endereço": "Rua Um, 1"})
    press(page, "Salvar")
    expect(page.get_by_role("heading", name="Farmácia Exemplo")).to_be_visible()
    assert not page.evaluate(CLOSING_IS_HELD)
    go_to(page, "Padrões")
    expect(page).to_have_url("/standards")
