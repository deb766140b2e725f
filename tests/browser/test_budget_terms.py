"""A budget's other terms are edited in the browser."""

from playwright.sync_api import expect

from tests.support.browser import assert_accessible
from tests.support.first_steps import fill, press


def test_a_relative_term_is_typed_in_percent_and_joins_the_result(site, lab):
    worksheet = {
        "method": "budget",
        "unit": "g",
        "inputs": [{"name": "m", "value": "100", "u": "0.03"}],
        "other_terms": [{"name": "Antigo", "u": "5"}],
    }
    budget = lab.signatory.create("/budgets", {"name": "Massa", "worksheet": worksheet})
    page = site.visit(f"/budgets/{budget['id']}", "signatory")
    page.get_by_role("link", name="Revisar").click()
    page.get_by_role("group", name="Antigo").get_by_role("button", name="Remover").click()
    press(page, "Adicionar termo")
    fill(page.get_by_role("group", name="Termo 1"), {"Fonte de incerteza": "Operador"})
    term = page.get_by_role("group", name="Operador")
    term.get_by_label("Em porcentagem do resultado").check()
    fill(term, {"u, U ou ±": "0,04", "Só a partir de": "200", "Só até": "50"})
    expect(term.get_by_label("Só até")).to_have_attribute("aria-invalid", "true")
    fill(term, {"Só a partir de": "50", "Só até": ""})
    # By hand: 0.03 g and 0.04 % of 100 g make u = 0.05 g, so U = 0.10 g.
    expect(page.get_by_role("status").filter(has_text="0,10")).to_be_visible()
    assert_accessible(page)
    fill(page, {"Motivo da revisão": "Efeito do operador"})
    press(page, "Salvar revisão")
    expect(page).to_have_url(f"/budgets/{budget['id']}")
    (stored,) = lab.auditor.read(f"/budgets/{budget['id']}")["worksheet"]["other_terms"]
    assert (stored["name"], stored["u"], stored["relative"]) == ("Operador", "0.0004", True)
    assert stored["range"] == ["50", None]
