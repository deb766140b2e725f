"""A newcomer's way through the set-up guide, in Brazilian Portuguese. Figures are synthesised."""

from datetime import timedelta

from playwright.sync_api import expect

from menisco.core import clock
from menisco.records.accounts import service as accounts
from tests.support import certificates_in
from tests.support.bench import paste
from tests.support.certificates_in import AIR_RESULTS, BALANCE_RESULTS, THERMOMETER_RESULTS
from tests.support.lab import PASSWORD

# What each page's text gives: the item, its identification, its resolution and its results.
PAGES = {
    "Balança": ("Balança", "BAL-01", "0,1 mg", BALANCE_RESULTS),
    "Termômetro do líquido": ("Termômetro", "TER-01", "0,01 °C", THERMOMETER_RESULTS),
    "Termômetro do ar": ("Termo-higrobarômetro", "THB-01", "0,1 °C / 1 %UR / 0,1 hPa", AIR_RESULTS),
}


def fill(scope, fields):
    """Types into the text fields with these labels."""
    for label, text in fields.items():
        scope.get_by_label(label, exact=True).or_(
            scope.get_by_label(f"{label} *", exact=True)
        ).fill(text)


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def choose(scope, label, option):
    select = scope.get_by_role("combobox", name=label)
    select.click()
    select.page.get_by_role("option", name=option).first.click()


def days_ago(days):
    return (clock.now() - timedelta(days=days)).strftime("%d/%m/%Y")


def type_points(page, points):
    """By keyboard alone, leaving k at 2."""
    page.get_by_role("textbox", name="Indicação").first.focus()
    for point in points:
        for figure in (*point, ""):
            page.keyboard.type(figure)
            page.keyboard.press("Enter")


def paste_certificate(page, text):
    page.get_by_label("Cole o texto ou a tabela").focus()
    paste(page, text)
    return page.get_by_role("dialog")


def first_account(site, service, **options):
    """Opens the link that `menisco serve` prints and makes the account `first`."""
    with service.database.writing() as db:
        code = accounts.new_setup_code(db)
    page = site.visit(f"/setup#{code}", **options)
    account = {"Usuário": "first", "Senha": PASSWORD, "Repita a senha": PASSWORD}
    fill(page, {"Seu nome completo": "Primeira conta", **account})
    page.get_by_role("button", name="Criar conta").click()
    return page


def follow_the_guide(page, look=lambda page: None):
    """Ends on the last step, with the account `signatory` and a 100 mL flask, BV-001, to calibrate.

    `look` is called with each step filled in.
    """

    def step(title):
        expect(page.get_by_role("heading", name=title, exact=True)).to_be_visible()

    def save():
        look(page)
        page.get_by_role("button", name="Salvar e continuar").click()

    step("Laboratório")
    fill(page, {"Nome": "Laboratório de Exemplo", "Endereço": "Rua do Exemplo, 1"})
    save()
    for role, certificate in PAGES.items():
        expect(page.get_by_role("tab", name=role, selected=True)).to_be_visible()
        read = paste_certificate(page, certificates_in.page(*certificate, day=days_ago(30)))
        expect(read.get_by_text(f"C-{certificate[1]}/26", exact=True)).to_be_visible()
        look(page)
        press(read, "Preencher o formulário")
        fill(page, {"Emitido por": "Instituto de Exemplo"})
        save()
    step("Procedimento")
    for role in ("Termômetro do ar", "Barômetro", "Higrômetro"):
        expect(page.get_by_role("combobox", name=role)).to_have_value(
            "THB-01 · Termo-higrobarômetro"
        )
    save()
    step("Aprovação")
    fill(page, {"Nome": "Signatário de exemplo", "Usuário": "signatory", "Senha": PASSWORD})
    save()
    step("Cliente")
    fill(page, {"Nome": "Cliente de Exemplo", "Endereço": "Rua do Exemplo, 2"})
    save()
    step("Instrumento")
    expect(page.get_by_role("combobox", name="Cliente")).to_have_value("Cliente de Exemplo")
    fill(page, {"Identificação": "BV-001", "Volume nominal": "100"})
    fill(page, {"Diâmetro no traço": "13", "Espessura do traço": "0,4"})
    choose(page, "Material", "Vidro borossilicato")
    save()
    expect(page.get_by_role("link", name="Iniciar a primeira calibração")).to_be_visible()
