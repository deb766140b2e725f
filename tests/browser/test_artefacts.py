"""The certificates of a set of weights and of a reference liquid. The figures are synthesised."""

from playwright.sync_api import expect

from tests.support.bench import paste
from tests.support.browser import assert_accessible
from tests.support.first_steps import days_ago, fill, press


def begin(site, lab, kind):
    named = {"kind": kind, "name": "Padrão", "identification": "P-1"}
    standard = lab.admin.create("/standards", named)["id"]
    page = site.visit(f"/standards/{standard}/certificates/new", "technician")
    fill(page, {"Data da calibração": days_ago(30), "Emitido por": "Instituto de Exemplo"})
    fill(page, {"Número do certificado": "C-1"})
    return page, f"/standards/{standard}/certificates"


def test_a_set_is_pasted_and_its_slips_are_shown(site, lab):
    page, path = begin(site, lab, "weight-set")
    page.get_by_label("Identificação, linha 1").focus()
    paste(page, "100 g\t100\t100,00005\t0,05\t2\tE2\n100 g\t100\t99,99998\t0,05\t2\tE2\n")
    press(page, "Salvar")
    expect(page.get_by_text("Há duas peças identificadas como")).to_be_visible()
    page.get_by_label("Identificação, linha 2").fill("100 g *")
    press(page, "Salvar")
    expect(page.get_by_role("alert").filter(has_text="0,05 g")).to_be_visible()
    page.get_by_label("Unidade de: U").select_option("mg")
    assert_accessible(page)
    press(page, "Salvar")
    expect(page.get_by_role("columnheader", name="U (mg)")).to_be_visible()
    assert_accessible(page)
    (entry,) = lab.admin.read(path)["items"]
    assert entry["artefact"]["units"] == {"mass.U": "mg"}
    assert entry["artefact"]["pieces"][1]["mass"] == {"value": "99.99998", "U": "0.05", "k": "2"}


def test_a_liquid_is_entered_in_the_unit_of_its_certificate(site, lab):
    page, path = begin(site, lab, "reference-liquid")
    page.get_by_label("Unidade de: Massa específica").select_option("kg/m³")
    density = page.get_by_role("group", name="Massa específica")
    density.get_by_label("Valor").fill("748,76")
    density.locator('[data-path$=".U"]').fill("0,02")
    fill(page, {"À temperatura de": "20"})
    assert_accessible(page)
    press(page, "Salvar")
    expect(page.get_by_text("748,76 kg/m³; U = 0,02 kg/m³")).to_be_visible()
    (entry,) = lab.admin.read(path)["items"]
    assert entry["artefact"]["units"] == {"density": "kg/m³"}
