"""A tired user's slips, from the records to the approval. Readings are synthesised."""

from playwright.sync_api import expect

from tests.checks.checks_lab import certify, check, plan
from tests.slips.slips_lab import (
    PIPETTE,
    at,
    confirm_limits,
    delivered,
    microbalance,
    pipetting,
    preset,
    submit,
    three_points,
)
from tests.support.bench import open_bench
from tests.support.browser import assert_accessible
from tests.support.first_steps import choose, days_ago, fill, press, type_points
from tests.support.lab import days_from_now


def test_the_bench_asks_for_the_load_the_division_and_the_receipt(site, lab, no_pdf):
    microbalance(lab)
    undivided = PIPETTE | {"division": None}
    draft = pipetting(lab, three_points(stage="as-left"), undivided, readings={"tare_load_g": None})
    page = open_bench(site, draft)
    expect(page.get_by_text("Carga no prato ao tarar: em branco")).to_be_visible()
    assert_accessible(page)
    fill(page, {"Carga tarada": "9,5"})
    expect(page.get_by_text("Carga no prato ao tarar: em branco")).to_have_count(0)

    page.get_by_role("listitem").filter(has_text="Divisão da escala").get_by_role("button").click()
    expect(page.get_by_role("heading", name="Confira estes valores")).to_be_visible()
    press(page, "Editar")
    fill(page.get_by_role("dialog"), {"Divisão da escala": "2"})
    page.get_by_text("Limites, dilatação e intervalo").click()
    press(page, "Adicionar limite")
    fill(
        page,
        {
            "Fonte, linha 1": "Manual do fabricante",
            "No volume, linha 1": "100",
            "Limite, linha 1": "3",
        },
    )
    choose(page, "Lado, linha 1", "Só superior")
    assert_accessible(page)
    press(page, "Salvar")
    expect(page.get_by_text("Manual do fabricante, 100 µL: ≤ +3 µL")).to_be_visible()
    expect(page.get_by_role("heading", name="Confira estes valores")).to_have_count(0)

    page.go_back()
    press(page, "Enviar para aprovação")
    dialog = page.get_by_role("dialog")
    expect(dialog.get_by_role("combobox", name="Condição do item")).to_have_value("")
    fill(dialog, {"Data de recebimento": days_ago(0), "Data da calibração": days_ago(1)})
    choose(dialog, "Condição do item", "No visible damage")
    fill(dialog, {"Por que não há resultados antes do ajuste": "Chegou travada."})
    press(dialog, "Enviar para aprovação")
    expect(dialog.get_by_text("não pode ter sido recebido")).to_be_visible()
    assert_accessible(page)
    fill(dialog, {"Data de recebimento": days_ago(2)})
    press(dialog, "Enviar para aprovação")
    expect(page.get_by_text("Aguarda aprovação")).to_be_visible()
    session = lab.auditor.read(at(draft))
    assert (session["received_on"], session["item_condition"]) == (
        days_from_now(-2),
        "No visible damage",
    )
    assert (session["no_as_found_reason"], session["warnings"]) == ("Chegou travada.", [])


def test_the_next_instrument_of_another_kind_and_customer_inherits_nothing_of_theirs(site, lab):
    confirm_limits(lab, "micropipette")
    flasks, flask = preset(lab, "glassware-contain"), lab.instrument("b", identification="BV-7")
    page = open_bench(site, pipetting(lab, conformity=True))
    press(page, "Próximo instrumento")
    dialog = page.get_by_role("dialog")
    choose(dialog, "Instrumento", "BV-7")
    expect(dialog.get_by_role("combobox", name="Procedimento")).to_have_value(
        "VOL-IN-1 · Glassware to contain"
    )
    assert_accessible(page)
    press(dialog, "Iniciar")
    expect(page.get_by_role("heading", name="BV-7")).to_be_visible()
    [started] = lab.auditor.read("/calibration-sessions", instrument_id=flask["id"])["items"]
    draft = lab.auditor.read(at(started))
    assert (draft["procedure_id"], draft["conformity"], draft["readings"]["tare_load_g"]) == (
        flasks,
        False,
        None,
    )


def test_a_certificate_typed_in_the_wrong_unit_is_questioned_before_it_is_stored(site, lab):
    path = f"/standards/{lab.standards['balance']}"
    page = site.visit(f"{path}/certificates/new", "technician")
    fill(
        page,
        {
            "Número do certificado": "C-2",
            "Emitido por": "Instituto",
            "Data da calibração": days_ago(1),
        },
    )
    page.get_by_role("radio", name="Erros").check()
    type_points(page, [("0", "0", "0,1"), ("200", "0,3", "0,3")])
    press(page, "Salvar")
    expect(page.get_by_text("Erro no certificado (BALANCE): 0,3 g é incomum")).to_be_visible()
    assert len(lab.auditor.read(f"{path}/certificates")["items"]) == 1
    assert_accessible(page)
    page.get_by_label("Unidade dos valores e de U").select_option("mg")
    choose(page, "Classe dos pesos usados", "E2")
    press(page, "Salvar")
    expect(page.get_by_text("Lançado em g e mg, e convertido.")).to_be_visible()
    expect(page.get_by_role("cell", name="199,9997")).to_be_visible()


def test_a_procedure_is_offered_the_operator_and_air_cushion_terms(site, lab):
    page = site.visit("/procedures/new?preset=micropipette", "signatory")
    press(page, "Operator effect")
    fill(
        page.get_by_role("group", name="Operator effect"),
        {"Valor": "0,07", "Graus de liberdade": "4"},
    )
    press(page, "Air cushion")
    cushion = page.get_by_role("group", name="Air cushion")
    cushion.get_by_label("O seu valor é").select_option("absolute")
    fill(cushion, {"Valor": "0,02", "Para pontos até": "20"})
    press(page, "Salvar")
    expect(cushion.get_by_text("Preencha este campo.")).to_be_visible()
    choose(cushion, "Unidade", "µL")
    assert_accessible(page)
    press(page, "Salvar")
    expect(page.get_by_text("Operator effect: u = 0,07 %; ν = 4")).to_be_visible()
    assert_accessible(page)
    [made] = lab.auditor.read("/procedures", q="VOL-MICRO")["items"]
    assert [
        (t["u"], t["relative"], t["unit"], t["range"]) for t in made["settings"]["other_terms"]
    ] == [("0.0007", True, None, None), ("0.02", False, "µL", [None, "20"])]


def test_a_review_opens_with_the_failed_points_and_returns_changed_work_in_one_click(site, lab):
    confirm_limits(lab, "micropipette")
    maker = [{"source": "Manual do fabricante", "limit": "3"}]
    series = [delivered(100), delivered(505, nominal=500), delivered(1030, nominal=1000)]
    session = submit(
        lab, pipetting(lab, series, PIPETTE | {"further_limits": maker}, conformity=True)
    )
    page = site.visit(f"/calibrations/{session['id']}", "signatory")
    expect(page.get_by_role("note").filter(has_text="2 pontos não conformes")).to_contain_text(
        "500 µL; 1000 µL"
    )
    expect(page.get_by_role("img", name="Histograma")).to_be_visible()
    expect(page.get_by_text("Nenhuma constatação")).to_have_count(0)
    assert_accessible(page)

    press(page, "Aprovar")
    certify(lab, "balance", {"0": "0", "220": "0.2"})
    press(page, "Aprovar e emitir")
    expect(page.get_by_text("O resultado 3 era 1030,0 µL e agora é 1030,9 µL.")).to_be_visible()
    expect(page.get_by_role("button", name="Aprovar", exact=True)).to_have_count(0)
    assert_accessible(page)
    press(page, "Devolver para novo cálculo")
    expect(
        page.get_by_role("note").filter(has_text="Os registros mudaram depois do envio")
    ).to_be_visible()
    assert "1030,9 µL" in lab.auditor.read(at(session))["status_reason"]


def test_a_doubt_that_arises_while_the_dialog_is_open_is_shown_and_accepted(site, lab, no_pdf):
    session = lab.submitted(calibrated_on=days_from_now(-1))
    page = site.visit(f"/calibrations/{session['id']}", "signatory")
    expect(page.get_by_text("Nenhuma constatação")).to_be_visible()
    press(page, "Aprovar")
    check(lab, plan(lab), "100.25")
    dialog = page.get_by_role("dialog")
    press(dialog, "Aprovar e emitir")
    expect(dialog.get_by_text("Surgiu um novo aviso")).to_be_visible()
    fill(dialog, {"Por que é aceitável": "O peso estava sujo."})
    assert_accessible(page)
    press(dialog, "Aprovar e emitir")
    expect(page.get_by_role("button", name="Baixar o certificado")).to_be_visible()
    assert lab.auditor.read(at(session))["acceptances"] == {"later-evidence": "O peso estava sujo."}


def test_the_public_address_is_set_in_the_settings(site, lab):
    lab.admin.edit("/laboratory", {"public_url": None})
    page = site.visit("/settings", "admin")
    expect(page.get_by_text("só abre no próprio servidor")).to_be_visible()
    press(page, "Editar: Laboratório")
    fill(page, {"Endereço público": "https://lims.example.org"})
    assert_accessible(page)
    press(page, "Salvar")
    expect(page.get_by_text("só abre no próprio servidor")).to_have_count(0)
