"""Standards and their certificates come in with little typing. All figures are synthesised."""

from playwright.sync_api import expect

from tests.support import certificates_in as given
from tests.support.bench import paste
from tests.support.browser import PHONE, TABLET, assert_accessible
from tests.support.first_steps import (
    choose,
    days_ago,
    fill,
    first_account,
    paste_certificate,
    press,
    type_points,
)

THB = {
    "kind": "barometer", "name": "Estação", "identification": "THB-01", "resolution": "0.1",
    "quantities": [
        {"kind": "thermometer", "resolution": "0.1"}, {"kind": "hygrometer", "resolution": "1"},
    ],
}  # fmt: skip
FILL = "Preencher o formulário"


def iso_days_ago(days):
    return "-".join(reversed(days_ago(days).split("/")))


def read_file(page, name, content):
    with page.expect_file_chooser() as chooser:
        press(page, "Ler um arquivo")
    chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})
    return page.get_by_role("dialog")


def box(page, name):
    return page.get_by_role("group", name=name, exact=True)


def entries(lab, standard_id):
    path = f"/standards/{standard_id}/certificates"
    return [e for e in lab.auditor.read(path, each_quantity=True)["items"] if not e["void_reason"]]


def figures(entry):
    return [tuple(float(point[name]) for name in ("at", "value", "U")) for point in entry["points"]]


def test_one_standard_takes_three_quantities_from_one_pdf_and_is_corrected_as_one(site, lab):
    page = site.visit("/standards", "signatory")
    press(page, "Novo padrão")
    choose(page.get_by_role("dialog"), "Tipo", "Termômetro")
    fill(page, {"Identificação": "THB-01", "Nome": "Termo-higrobarômetro", "Resolução": "0,1"})
    page.get_by_label("Umidade").check()
    page.get_by_label("Pressão").check()
    fill(box(page, "Higrômetro"), {"Resolução": "1"})
    fill(box(page, "Barômetro"), {"Resolução": "0"})
    press(page, "Salvar")
    expect(box(page, "Barômetro").get_by_label("Resolução")).to_be_focused()
    page.keyboard.type(",1")
    assert_accessible(page)
    press(page, "Salvar")
    page.get_by_role("link", name="Registrar certificado").click()
    standard_id = page.url.split("/")[-3]

    pdf = given.pdf_with(dcc=given.dcc(*given.AIR_LISTS, day=iso_days_ago(9)))
    read = read_file(page, "certificado.pdf", pdf)
    expect(read.get_by_role("checkbox", checked=True)).to_have_count(3)
    assert_accessible(page)
    press(read, FILL)
    expect(page.get_by_label("Emitido por")).to_have_value("Example Institute")
    assert_accessible(page)
    press(page, "Salvar")
    expect(page.get_by_text("Em vigor")).to_have_count(1)
    assert_accessible(page)
    stored = entries(lab, standard_id)
    assert sorted(map(figures, stored)) == [
        [(15.1, 0.1, 0.2), (30.2, 0.2, 0.2)],
        [(20, -1, 2), (90, 1, 2)],
        [(850.2, 0.2, 0.4), (1050.1, 0.1, 0.4)],
    ]
    for entry in stored:
        scan = f"/standards/{entry['standard_id']}/certificates/{entry['id']}/pdf"
        assert (entry["points_are"], lab.auditor.get(scan).content) == ("error", pdf)

    page.get_by_role("link", name="Corrigir").click()
    fill(page, {"Motivo": "Mal lido", "Indicação (hPa), ponto 2": "850,2"})
    press(page, "Salvar")
    expect(page.get_by_label("Indicação (hPa), ponto 2")).to_be_focused()
    fill(page, {"Indicação (hPa), ponto 2": "1040"})
    press(page, "Salvar")
    expect(page.get_by_text("Anulado", exact=True)).to_have_count(1)
    assert max(map(figures, entries(lab, standard_id)))[1] == (1040, 0.1, 0.4)

    # A link to one quantity opens the whole standard.
    part = lab.auditor.read(f"/standards/{standard_id}")["quantities"][1]["id"]
    page.goto(f"/standards/{part}?tab=drift")
    expect(page).to_have_url(f"/standards/{standard_id}?tab=drift")
    expect(page.get_by_role("heading", name="Deriva entre os certificados")).to_have_count(3)
    assert_accessible(page)
    page.goto("/standards")
    expect(page.get_by_role("row", name="THB-01")).to_have_count(1)
    assert_accessible(page)


def test_a_certificate_of_one_quantity_is_questioned_and_leaves_the_others_uncertified(site, lab):
    standard = lab.admin.create("/standards", THB)
    page = site.visit(f"/standards/{standard['id']}/certificates/new", "technician", size=TABLET)
    fill(page, {"Número do certificado": "H-1", "Emitido por": "Instituto de Exemplo"})
    fill(page, {"Data da calibração": days_ago(3)})
    page.get_by_label("Indicação (%), ponto 1").focus()
    paste(page, "Indicação Erro U k\n20 -1 2 2\n90 1 2 2")
    press(page.get_by_role("dialog"), FILL)
    press(page, "Salvar")
    expect(page.get_by_text("Não há pontos para: Barômetro, Termômetro.")).to_be_visible()
    assert_accessible(page)
    press(page, "Salvar")
    expect(page.get_by_text("o cobre como: Barômetro, Termômetro.")).to_be_visible()
    assert_accessible(page)
    (entry,) = entries(lab, standard["id"])
    assert entry["standard_id"] == standard["quantities"][1]["id"]

    # Its thermometer takes the checks, though the standard is first a barometer.
    page.get_by_role("tab", name="Checagens").click()
    press(page, "Novo plano")
    expect(page.get_by_role("dialog").get_by_text("°C").first).to_be_visible()


def test_a_scan_is_attached_and_pasted_text_replaces_typed_work_only_by_consent(site, lab):
    balance = lab.standards["balance"]
    path = f"/standards/{balance}/certificates/new"
    page = site.visit(path, "technician", size=PHONE, dark=True)
    fill(page, {"Número do certificado": "X-1", "Emitido por": "Instituto de Exemplo"})
    type_points(page, [("10", "0", "0,0002")])
    scan = given.pdf_with()
    read_file(page, "balanca.pdf", scan)
    expect(page.get_by_text("balanca.pdf será anexado. O PDF é uma imagem")).to_be_visible()
    assert_accessible(page)

    text = given.page("Balança", "BAL-01", "0,1 mg", given.BALANCE_RESULTS, days_ago(4))
    read = paste_certificate(page, text)
    expect(read).to_contain_text("Número do certificado (X-1); Balança (1 ponto)")
    expect(read).to_contain_text("O certificado é de “BAL-01”")
    expect(read.get_by_role("checkbox", name="Após o ajuste")).to_be_checked()
    assert_accessible(page)
    press(read, "Cancelar")
    expect(page.get_by_label("Número do certificado")).to_have_value("X-1")

    read = paste_certificate(page, text)
    read.get_by_role("checkbox", name="Após o ajuste").uncheck()
    expect(read.get_by_role("button", name=FILL)).to_be_disabled()
    read.get_by_role("checkbox", name="Antes do ajuste").check()
    expect(read).to_contain_text("de antes de qualquer ajuste")
    press(read, "Substituir e preencher")
    expect(page.get_by_label("Erro (g), ponto 2")).to_have_value("0,0031")
    press(paste_certificate(page, text), "Substituir e preencher")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    press(page, "Salvar")
    expect(page.get_by_role("heading", name="Certificado C-BAL-01/26")).to_be_visible()
    entry = entries(lab, balance)[0]
    assert figures(entry) == [(0, 0, 0.0001), (219.9998, -0.0002, 0.0003)]
    assert lab.auditor.get(f"{path[:-3]}{entry['id']}/pdf").content == scan


def test_an_ordinary_pdf_is_read_and_its_text_can_be_mended(site, lab):
    thermometer = lab.standards["liquid_thermometer"]
    page = site.visit(f"/standards/{thermometer}/certificates/new", "technician", size=TABLET)
    results = f"{given.THERMOMETER_RESULTS} Ponto fora do escopo da acreditação"
    pdf = given.printed(given.page("Termômetro", "TER-01", "0,01 °C", results, days_ago(4)))
    read = read_file(page, "termometro.pdf", pdf)
    expect(read.get_by_role("alert")).to_contain_text("Ponto fora do escopo")
    expect(read.get_by_role("button", name="Só anexar o PDF")).to_be_visible()
    assert_accessible(page)
    text = read.get_by_role("textbox", name="Texto do certificado")
    text.fill(text.input_value().replace(" Ponto fora do escopo da acreditação", ""))
    press(read, "Cancelar")
    press(page, "Continuar editando")
    press(read, FILL)
    fill(page, {"Emitido por": "Instituto de Exemplo"})
    press(page, "Salvar")
    expect(page.get_by_role("heading", name="Certificado C-TER-01/26")).to_be_visible()
    entry = entries(lab, thermometer)[0]
    assert figures(entry) == [(15, 0.01, 0.03), (30, -0.02, 0.03)]
    assert entry["points_are"] == "correction"
    assert (
        lab.auditor.get(f"/standards/{thermometer}/certificates/{entry['id']}/pdf").content == pdf
    )


def test_what_a_table_leaves_open_is_asked_and_the_wrong_file_leaves_nothing_behind(site, lab):
    standard = lab.admin.create("/standards", THB)
    page = site.visit(f"/standards/{standard['id']}/certificates/new", "technician")
    wrong = given.pdf_with(dcc=given.dcc(*given.AIR_LISTS, item="THB-02"))
    press(read_file(page, "outro.pdf", wrong), FILL)

    read = paste_certificate(page, "Certificado nº 7/26\nIndicação Desvio U\n15 0,1 0,2\n30 0 0,2")
    expect(read.get_by_role("button", name=FILL)).to_be_disabled()
    read.get_by_label("A tabela é do").select_option("thermometer")
    read.get_by_label("Os valores são").select_option("correction")
    assert_accessible(page)
    read.get_by_label("k, onde faltar").fill("2")
    press(read, "Substituir e preencher")
    expect(page.get_by_label("Correção (°C), ponto 1")).to_have_value("0,1")
    for emptied in ("Emitido por", "Data da calibração", "Indicação (hPa), ponto 1"):
        expect(page.get_by_label(emptied)).to_have_value("")
    expect(page.get_by_text("outro.pdf")).to_have_count(0)

    sheet = "Indicação (hPa);Erro (hPa);U (hPa);k\n950,0;-0,2;0,4;2\n1013,2;0,1;0,4;2\n"
    press(read_file(page, "pressão.csv", sheet.encode()), FILL)
    expect(page.get_by_label("Erro (hPa), ponto 1")).to_have_value("-0,2")
    expect(page.get_by_label("Correção (°C), ponto 1")).to_have_value("0,1")


def test_the_guide_asks_before_it_drops_a_standard_half_typed(empty_site, empty):
    page = first_account(empty_site, empty)
    page.get_by_role("button", name="Padrões").click()
    fill(page, {"Identificação": "BAL-01"})
    for away in (
        page.get_by_role("tab", name="Barômetro"),
        page.get_by_role("button", name="Cliente"),
    ):
        away.click()
        press(page, "Continuar editando")
        expect(page.get_by_label("Identificação")).to_have_value("BAL-01")
    page.get_by_role("tab", name="Barômetro").click()
    press(page, "Descartar")
    expect(page.get_by_label("Indicação (hPa), ponto 1")).to_be_visible()
