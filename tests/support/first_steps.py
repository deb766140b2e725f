"""A newcomer's way through the set-up guide, in Brazilian Portuguese. Figures are synthesised."""

from datetime import timedelta

from playwright.sync_api import expect

from menisco.core import clock
from menisco.records.accounts import service as accounts
from tests.support.lab import PASSWORD

# Identification, resolution, then the certificate's indication, correction and U at each point.
STANDARDS = {
    "Balança": ("BAL-01", "0,0001", [("0", "0", "0,0001"), ("220", "0,0002", "0,0003")]),
    "Termômetro do líquido": ("TER-01", "0,01", [("15", "0,01", "0,03"), ("30", "-0,02", "0,03")]),
    "Termômetro do ar": ("TER-02", "0,1", [("15", "0,0", "0,2"), ("30", "0,1", "0,2")]),
    "Barômetro": ("BAR-01", "0,1", [("850", "0,2", "0,4"), ("1050", "0,1", "0,4")]),
    "Higrômetro": ("HIG-01", "1", [("20", "1", "2"), ("90", "-1", "2")]),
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
    for role, (identification, resolution, points) in STANDARDS.items():
        expect(page.get_by_role("tab", name=role, selected=True)).to_be_visible()
        fill(page, {"Identificação": identification, "Resolução": resolution})
        fill(page, {"Data da calibração": days_ago(30), "Emitido por": "Instituto de Exemplo"})
        fill(page, {"Número do certificado": f"C-{identification}"})
        page.get_by_role("radio", name="Correções").check()
        type_points(page, points)
        save()
    step("Procedimento")
    expect(page.get_by_role("combobox", name="Higrômetro")).to_have_value("HIG-01 · Higrômetro")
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
