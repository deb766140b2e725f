"""Signing in and signing, as an admin, a signatory and a customer do it."""

import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

from tests.accounts.accounts_lab import NEW_PASSWORD, code_of, path_of, set_rules
from tests.signing import keys
from tests.support.browser import PHONE, assert_accessible
from tests.support.first_steps import fill, press
from tests.support.lab import PASSWORD, ok
from tests.support.mail import mailbox  # noqa: F401
from tests.support.openid import CLIENT_ID, CLIENT_SECRET, provider  # noqa: F401


def box(page, name):
    return page.get_by_role("textbox", name=re.compile(f"^{name}"))


def sign_in(page, username, password=PASSWORD):
    box(page, "Usuário").fill(username)
    box(page, "Senha").fill(password)
    page.keyboard.press("Enter")


def enter(page, name, value):
    box(page, name).fill(value)
    page.keyboard.press("Enter")


def test_a_required_second_factor_is_set_up_over_the_work_and_survives_a_lost_phone(site, lab):
    page = site.visit("/customers", "signatory", size=PHONE, dark=True)
    press(page, "Novo cliente")
    fill(page, {"Nome": "Digitado antes da regra"})
    admin = site.visit("/users?tab=rules", "admin")
    admin.get_by_role("checkbox", name="Signatário").check()
    admin.get_by_role("checkbox", name="por e-mail").check()
    expect(admin.get_by_text("Nenhum link pode ser enviado")).to_be_visible()
    assert_accessible(admin)
    press(admin, "Salvar")
    expect(admin.get_by_text("Salvo", exact=True)).to_be_visible()

    press(page, "Salvar")
    dialog = page.get_by_role("dialog", name="Ativar o segundo fator")
    secret = dialog.locator("code").inner_text().replace(" ", "")
    enter(page, "Código do aplicativo", code_of(secret, 600))
    expect(dialog).to_contain_text("diferem cerca de")
    assert_accessible(page)
    enter(page, "Código do aplicativo", code_of(secret, -60))
    expect(dialog.locator("code")).to_have_count(10)
    recovery = dialog.locator("code").first.inner_text()
    assert_accessible(page)
    press(page, "Já os guardei")
    expect(page.get_by_text("Digitado antes da regra").first).to_be_visible()

    page = site.visit("/account")
    sign_in(page, "signatory")
    enter(page, "Código do aplicativo", "12345")
    expect(page.get_by_role("alert")).to_contain_text("Este código está errado")
    assert_accessible(page)
    press(page, "Estou sem o celular")
    enter(page, "Código de recuperação", recovery)
    expect(page.get_by_text("Restam 9 códigos")).to_be_visible()
    assert_accessible(page)
    press(page, "Encerrar as outras")
    expect(page.get_by_role("button", name="Encerrar")).to_have_count(0)

    admin.goto(path_of(lab))
    press(admin, "Mais ações")
    admin.get_by_role("menuitem", name="Remover o segundo fator").click()
    expect(admin.get_by_role("dialog")).to_contain_text("encerrados de vez")
    assert_accessible(admin)
    press(admin, "Remover o segundo fator")
    expect(admin.get_by_role("dialog")).to_have_count(0)
    admin.goto("/audit")
    expect(admin.get_by_role("row").filter(has_text="Código errado")).to_be_visible()
    assert_accessible(admin)


def test_a_signatory_unlocks_her_key_and_gives_her_password_once_for_a_batch(site, lab, no_pdf):
    lab.signatory.create(
        "/signing-keys", keys.upload(keys.key_file("Signatory"), holder="signatory")
    )
    lab.submitted(), lab.submitted()
    set_rules(lab, password_at_approval=True)
    admin = site.visit(path_of(lab), "admin")
    press(admin, "Editar")
    box(admin, "Nova senha").fill(NEW_PASSWORD)
    expect(admin.get_by_role("dialog")).to_contain_text("fica bloqueada")
    assert_accessible(admin)
    press(admin, "Salvar")
    expect(admin.get_by_role("dialog")).to_have_count(0)

    page = site.visit("/approvals")
    sign_in(page, "signatory", NEW_PASSWORD)
    page.get_by_role("checkbox").first.check()
    page.get_by_role("button", name=re.compile("^Aprovar")).click()
    expect(page.get_by_role("dialog")).to_contain_text("porque a sua senha foi redefinida")
    assert_accessible(page)
    page.get_by_role("dialog").get_by_role("button", name="Desbloquear").click()
    enter(page, "Senha do arquivo", NEW_PASSWORD)
    expect(page.get_by_text("Esta não é a senha da chave")).to_be_visible()
    assert_accessible(page)
    enter(page, "Senha do arquivo", keys.PASSWORD)
    expect(page.get_by_text("está bloqueada")).to_have_count(0)
    enter(page, "Sua senha", "wrong")
    expect(page.get_by_text("Esta não é a sua senha atual")).to_be_visible()
    enter(page, "Sua senha", NEW_PASSWORD)
    expect(page.get_by_role("dialog").get_by_text(re.compile("^VOL-"))).to_have_count(2)


def test_a_customer_resets_a_forgotten_password(site, lab, mailbox):  # noqa: F811
    mailbox.configure(lab)
    set_rules(lab, reset_by_mail=True, refuse_common_passwords=True)
    lab.admin.edit(path_of(lab, "customer-a"), {"email": "a@example.org"})
    page = site.visit("/sign-in/reset#expired", size=PHONE)
    expect(page.get_by_role("alert")).to_contain_text("expirou ou já foi usado")
    assert_accessible(page)
    page.get_by_role("link", name="Voltar à entrada").click()
    page.get_by_role("link", name="Esqueci a minha senha").click()
    enter(page, "Usuário ou e-mail", "A@example.org")
    expect(page.get_by_role("alert")).to_contain_text("um link está a caminho")
    [letter] = mailbox.due(lab)
    link = urlsplit(re.search(r"https://\S+", letter.text)[0])
    page.goto(f"{link.path}#{link.fragment}")
    for password, answer in (("senha12345", "primeiros palpites"), (NEW_PASSWORD, "foi alterada")):
        box(page, "Nova senha").fill(password)
        enter(page, "Repita a senha", password)
        expect(page.get_by_text(answer)).to_be_visible()
        assert_accessible(page)
    page.get_by_role("link", name="Voltar à entrada").click()
    sign_in(page, "customer-a", NEW_PASSWORD)
    expect(page.get_by_role("button", name="Customer-A")).to_be_visible()


def test_a_technician_links_an_identity_and_signs_in_with_it(site, lab, provider):  # noqa: F811
    def at_provider(page, subject, button="Allow"):
        page.get_by_label("Subject").fill(subject)
        press(page, button)

    lab.admin.edit("/laboratory", {"public_url": site.url})
    admin = site.visit("/users?tab=rules", "admin")
    press(admin, "Configurar provedor")
    for name, value in (("Nome no", "Instituto"), ("ID do", CLIENT_ID), ("Segredo", CLIENT_SECRET)):
        box(admin, name).fill(value)
    enter(admin, "Endereço do emissor", f"{provider.url}/wrong")
    expect(admin.get_by_text("Não há uma configuração OpenID")).to_be_visible()
    assert_accessible(admin)
    enter(admin, "Endereço do emissor", provider.url)
    expect(admin.get_by_role("dialog")).to_have_count(0)

    page = site.visit("/account", "technician")
    press(page, "Vincular a minha identidade")
    enter(page, "Sua senha", PASSWORD)
    at_provider(page, "her")
    expect(page.get_by_text("Vinculada", exact=True)).to_be_visible()

    page = site.blank()
    for subject, button, said in (
        ("her", "Deny", "access_denied"),
        ("him", "Allow", "Nenhuma conta"),
    ):
        page.goto("/")
        page.get_by_role("link", name="Entrar com Instituto").click()
        at_provider(page, subject, button)
        expect(page.get_by_role("alert")).to_contain_text(said)
    page.goto("/customers")
    expect(page.get_by_role("link", name="Entrar com Instituto")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Entrar com Instituto").click()
    at_provider(page, "her")

    press(page, "Novo cliente")
    fill(page, {"Nome": "Digitado antes de expirar"})
    ok(lab.admin.post(f"{path_of(lab, 'technician')}/end-access"))
    press(page, "Salvar")
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Entrar com Instituto").click()
    at_provider(opened.value, "her")
    expect(opened.value.get_by_role("alert")).to_contain_text("Feche esta aba")
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.get_by_text("Digitado antes de expirar").first).to_be_visible()
    site.faults[:] = [fault for fault in site.faults if provider.url not in fault]


def test_an_https_address_opened_over_http_says_so_before_a_password_is_typed(site):
    page = site.blank(script="Object.defineProperty(window, 'isSecureContext', {value: false})")
    options = {
        "provider": None,
        "reset_by_mail": False,
        "https_address": "https://lims.example.org",
    }
    page.route("**/auth/options", lambda route: route.fulfill(json=options))
    page.goto("/")
    expect(page.get_by_role("alert")).to_contain_text("https://lims.example.org")
    expect(page.get_by_role("textbox")).to_have_count(0)
    assert_accessible(page)


def test_a_new_signatory_makes_the_account_her_own_before_she_installs_her_key(site, lab):
    account = {"username": "new", "name": "New", "roles": ["signatory"], "password": PASSWORD}
    lab.admin.create("/users", account)
    set_rules(lab, reset_by_mail=True)
    page = site.visit("/account", "new", size=PHONE, dark=True)
    press(page, "Minha chave")
    expect(page.get_by_role("dialog")).to_contain_text("Altere antes a senha")
    page.keyboard.press("Escape")
    press(page, "Alterar senha")
    for new, said in ((PASSWORD, "Escolha uma diferente"), (NEW_PASSWORD, "Senha alterada")):
        box(page, "Senha atual").fill(PASSWORD)
        box(page, "Nova senha").fill(new)
        enter(page, "Repita a senha", new)
        expect(page.get_by_text(said)).to_be_visible()
    expect(page.get_by_text("Outra pessoa escolheu")).to_have_count(0)
    press(page, "Minha chave")
    file = {"name": "key.p12", "mimeType": "application/x-pkcs12", "buffer": keys.key_file("New")}
    page.locator("input[type=file]").set_input_files(file)
    assert_accessible(page)
    enter(page, "Senha do arquivo", keys.PASSWORD)
    expect(page.get_by_role("dialog")).to_have_count(0)

    press(page, "Ativar")
    enter(page, "Sua senha", NEW_PASSWORD)
    secret = page.get_by_role("dialog").locator("code").inner_text().replace(" ", "")
    enter(page, "Código do aplicativo", code_of(secret))
    press(page, "Já os guardei")
    expect(page.get_by_text("Restam 10 códigos")).to_be_visible()
    box(page, "E-mail").fill("new@example.org")
    enter(page, "Sua senha", NEW_PASSWORD)
    expect(box(page, "Sua senha")).to_have_count(0)
    assert_accessible(page)
