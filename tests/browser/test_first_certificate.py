"""From an empty laboratory to a downloaded certificate. The readings are synthesised."""

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support.bench import submit, type_readings, with_comma
from tests.support.browser import COUNTER, assert_accessible
from tests.support.first_steps import fill, first_account, follow_the_guide, press
from tests.support.lab import FLASK_LOADED, PASSWORD

MOST_FIELDS = 50


def test_a_newcomer_gets_a_first_certificate_with_at_most_fifty_fields(empty_site, empty):
    page = first_account(empty_site, empty, script=COUNTER)
    follow_the_guide(page)
    page.get_by_role("link", name="Iniciar a primeira calibração").click()
    expect(page.get_by_role("combobox", name="Procedimento")).not_to_have_value("")
    assert_accessible(page)
    page.get_by_role("button", name="Iniciar", exact=True).click()

    expect(page.get_by_label("Ambiente, Início, Temperatura")).to_be_focused()
    type_readings(page, "20,1", "1012,0", "55")
    for row, loaded in enumerate(FLASK_LOADED):
        type_readings(page, "60,0000", with_comma(loaded), *["20,10"] * (row % 2 == 0))
    type_readings(page, "20,3", "1011,8", "56")
    # By hand: 99.7018 g of water at 20.1 °C, with Z = 1.00287 mL/g, is 99.988 mL.
    mean = page.locator("dd").first
    expect(mean).to_contain_text("99,988")
    volume = mean.inner_text().split()[0]
    submit(page)
    expect(page.get_by_role("button", name="Aprovar")).to_have_count(0)

    signatory = empty_site.visit("/", script=COUNTER)
    fill(signatory, {"Usuário": "signatory", "Senha": PASSWORD})
    press(signatory, "Entrar")
    signatory.get_by_role("link", name="BV-001").click()
    signatory.get_by_role("button", name="Aprovar", exact=True).click()
    dialog = signatory.get_by_role("dialog")
    expect(dialog).to_be_visible()
    for field in dialog.get_by_label("Por que é aceitável").all():
        field.fill("Primeira calibração do laboratório.")
    dialog.get_by_role("button", name="Aprovar e emitir").click()
    with signatory.expect_download() as saved:
        signatory.get_by_role("button", name="Baixar o certificado").click()

    text = " ".join(sheet.extract_text() for sheet in PdfReader(saved.value.path()).pages)
    assert saved.value.suggested_filename.endswith(".pdf")
    for printed in ("BV-001", volume, "Cliente de Exemplo", "Signatário de exemplo"):
        assert printed in text
    assert text.count("C-THB-01/26") == 1

    typed = page.evaluate("typed") + signatory.evaluate("typed")
    assert len(typed) == 43 <= MOST_FIELDS, typed
