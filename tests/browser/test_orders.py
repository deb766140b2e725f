"""A box of instruments, from the door and back. Readings are synthesised."""

import io
import re
import zipfile

import pytest
from playwright.sync_api import Keyboard, Locator, expect

from tests.certificates.document.samples import pages
from tests.orders import orders_lab as orders
from tests.orders.conftest import pipettes  # noqa: F401
from tests.orders.test_receiving import picture
from tests.slips.slips_lab import at, three_points
from tests.support.bench import cell, expect_status, paste, stored, submit
from tests.support.browser import TABLET, assert_accessible
from tests.support.first_steps import choose, days_ago, fill, press
from tests.support.lab import days_from_now
from tests.support.mail import mailbox  # noqa: F401

GREEN = '.mantine-Badge-root[style*="green"]'


@pytest.fixture
def actions(monkeypatch):
    """Every click, key, typed field, paste and chosen file."""
    done = []

    def count(owner, name):
        act = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *a, **k: (done.append(name), act(*a, **k))[1])

    for name in ("click", "check", "fill", "press", "set_input_files"):
        count(Locator, name)
    for name in ("type", "press"):
        count(Keyboard, name)
    return done


def row(page, name):
    return page.get_by_role("row", name=re.compile(rf"(^|\s){name}(\s|$)"))


def downloaded(page, act):
    with page.expect_download() as download:
        act()
    return download.value.path().read_bytes()


def weigh(page, lab, readings):
    """The bench has its own tests. Here the readings arrive through the API."""
    expect(page.get_by_role("button", name="Enviar para aprovação")).to_be_visible()
    session = {"id": page.url.rpartition("/")[2]}
    lab.technician.edit(at(session), {"readings": readings})
    page.reload()
    return session


def scan(page, text):
    page.keyboard.type(text)
    page.keyboard.press("Enter")


def from_menu(page, name):
    press(page, "Mais ações")
    page.get_by_role("menuitem", name=name).click()


def test_a_box_of_thirty_is_received_worked_and_handed_back(site, lab, pipettes, mailbox, actions):  # noqa: F811
    mailbox.configure(lab, mail_kinds=["received", "certificates-ready"])
    contact = {"email": "quality@example.org", "contact": "Qualidade", "language": "pt-BR"}
    lab.technician.edit(f"/customers/{lab.customers['a']}", contact)
    names = [f"MP-{n:02}" for n in range(1, 21)]
    for name in names:
        orders.pipette(lab, identification=name)
    orders.flask(lab, identification="BV-01")

    page = site.visit("/home", "technician")
    page.get_by_role("link", name="Receber itens").click()
    choose(page, "Cliente", "Customer A")
    fill(page, {"Referência do cliente": "PC 4471", "Prometido para": days_ago(-7)})
    page.get_by_label("Leia o código, digite ou cole").click()
    paste(page, "\n".join([*names, "BV-01\tGargalo trincado"]))
    page.keyboard.press("Enter")
    press(page, "Mais como BV-01")
    fill(page, {"Quantos mais": "9"})
    assert_accessible(page)
    press(page, "Cadastrar 9 instrumentos")
    expect(page.get_by_role("heading", name="30 itens")).to_be_visible()
    page.get_by_role("combobox", name="Condição dos demais itens").fill("Sem danos visíveis")
    choose(page, "Declaração de conformidade", "Sim")
    choose(page, "Ajuste", "Ajustar se necessário")
    assert_accessible(page)
    press(page, "Abrir a ordem de serviço")
    expect(row(page, "BV-10")).to_contain_text("Sem danos visíveis")
    receipt = downloaded(page, lambda: press(page, "Comprovante"))
    assert len(actions) <= 20, actions
    assert "30 itens recebidos" in pages(receipt)[0]
    assert_accessible(page)
    [order] = lab.technician.read("/work-orders")["items"]
    items = {item["name"]: item for item in lab.technician.read(orders.path(order))["items"]}
    [received] = mailbox.drain(lab)
    assert received.to == "quality@example.org" and order["number"] in received.subject

    page.get_by_role("link", name="Início").click()
    expect(row(page, order["number"])).to_contain_text("0 de 30")
    assert_accessible(page)
    scan(page, f"https://lims.example.org/t/{items['MP-01']['tag']}")
    expect(page.get_by_role("heading", name="MP-01")).to_be_visible()
    good = weigh(page, lab, orders.pipetted(three_points()))
    submit(page)
    press(page, "Próximo instrumento")
    expect(page.get_by_role("heading", name="MP-02")).to_be_visible()
    adjusted = weigh(page, lab, orders.adjusted())
    from_menu(page, "Ajuste, reparo e peças")
    fill(page, {"Ajuste": "Aumentado em 3 %", "Peças trocadas": "Vedação"})
    press(page, "Salvar")
    submit(page)
    scan(page, f"https://lims.example.org/t/{items['BV-01']['tag']}")
    expect(page.get_by_role("heading", name="BV-01")).to_be_visible()
    from_menu(page, "Encerrar sem calibrar")
    fill(page, {"Motivo, que o cliente vai ler": "O gargalo vaza."})
    press(page, "Encerrar sem calibrar")
    expect(row(page, "BV-01")).to_contain_text("O gargalo vaza.")
    failed = orders.submit(lab, items["BV-02"], orders.failing())

    customer = site.visit(orders.path(order), "customer-a", size=TABLET)
    expect(row(customer, "BV-02")).to_contain_text("Em revisão")
    expect(customer.get_by_role("table")).not_to_contain_text(re.compile("conforme", re.I))
    for session in (good, adjusted, failed):
        assert lab.approve(lab.signatory.read(at(session)))["warnings"] == []

    page.reload()
    press(page, "Entregar")
    press(page, "Entregar 4 itens")
    expect(page.get_by_text("Preencha este campo.")).to_be_visible()
    fill(page, {"Recebido por": "Transportadora"})
    assert_accessible(page)
    press(page, "Entregar 4 itens")
    [note] = pages(downloaded(page, lambda: press(page, "Comprovante de entrega")))
    assert "Não calibrado O gargalo vaza." in note and "26 itens desta ordem continuam" in note
    packed = zipfile.ZipFile(io.BytesIO(downloaded(page, lambda: press(page, "ZIP"))))
    assert [name.partition("_VOL-")[0] for name in packed.namelist()] == ["MP-01", "MP-02", "BV-02"]
    press(page, "Etiquetas de calibração")
    [labels] = pages(downloaded(page, lambda: press(page, "Baixar")))
    assert (
        labels.count("Conforms"),
        labels.count("DOES NOT CONFORM"),
        labels.count("NOT CALIBRATED"),
    ) == (2, 1, 1)
    assert_accessible(page)

    customer.reload()
    expect(row(customer, "MP-02")).to_contain_text(
        re.compile("Conforme.*Antes do ajuste: Não conforme.*Vedação")
    )
    assert_accessible(customer)
    for route in (orders.path(order), "/my/instruments", "/my/certificates"):
        customer.goto(route)
        expect(row(customer, "MP-01").locator(GREEN).first).to_be_visible()
        expect(row(customer, "BV-02")).to_contain_text("Não conforme")
        expect(row(customer, "BV-02").locator(GREEN)).to_have_count(0)
        assert_accessible(customer)
    customer.goto("/my/instruments")
    expect(row(customer, "BV-01")).to_contain_text(re.compile("Não calibrado.*O gargalo vaza."))
    [ready] = mailbox.drain(lab)
    assert (
        "BV-02: Não conforme" in ready.text
        and "BV-01: Não calibrado: O gargalo vaza." in ready.text
    )
    assert lab.client.get(ready.path("/shared/")).status_code == 200


def test_slips_at_the_door_lose_nothing(site, lab, tmp_path):
    for name in ("BV-1", "BV-2", "BV-3"):
        orders.flask(lab, identification=name)
    busy = orders.receive(lab, orders.flask(lab, identification="BV-4"), adjust=False)
    theirs = orders.receive(lab, orders.flask(lab, "b", identification="OTHER"))["items"][0]
    page = site.visit(f"/work-orders/new?customer={lab.customers['a']}", "technician", size=TABLET)
    press(page, "Abrir a ordem de serviço")
    expect(page.get_by_text("Preencha este campo.")).to_have_count(1)
    press(page, f"Como na {busy['number']}")
    expect(page.get_by_role("combobox", name="Ajuste")).to_have_value("Não ajustar")

    page.get_by_label("Leia o código, digite ou cole").click()
    for text in ("bv-1", "BV-1", "BV-77", f"https://lims.example.org/t/{theirs['tag']}"):
        scan(page, text)
    expect(page.get_by_text("OTHER pertence a Customer B.")).to_be_visible()
    press(page, "Abrir a ordem de serviço")
    expect(page.get_by_text("Cadastre, corrija ou descarte")).to_be_visible()
    assert_accessible(page)
    press(page, "Descartar todas")
    press(page, "Marcar na lista")
    press(page, "Marcar todos os 2")
    assert_accessible(page)
    press(page, "Adicionar 2 itens")

    press(page, "Importar")
    listed = (
        "Identificação;Tipo;Volume nominal;Material\n"
        "BV-1;Balão;100 mL;Borossilicato\nBV-9;Balão;50 mL;Borossilicato\n"
    )
    file = {"name": "box.csv", "mimeType": "text/csv", "buffer": listed.encode()}
    page.get_by_role("dialog").locator("input[type=file]").set_input_files(file)
    page.get_by_role("button", name="Importar 2").click()
    expect(page.get_by_role("heading", name="5 itens")).to_be_visible()
    photo = {"name": "neck.jpg", "mimeType": "image/jpeg", "buffer": picture((640, 480))}
    row(page, "BV-9").locator("input[type=file]").set_input_files(photo)

    page.get_by_role("link", name="Ordens de serviço").last.click()
    press(page, "Continuar editando")
    fill(page, {"Pontos, em % do volume nominal ou da escala": "100; 500; 1000"})
    press(page, "Abrir a ordem de serviço")
    expect(page.get_by_text("Informe os pontos em % do volume nominal")).to_be_visible()
    fill(page, {"Pontos, em % do volume nominal ou da escala": "10,50,100"})
    press(page, "Abrir a ordem de serviço")
    expect(
        page.get_by_text(f"BV-4 ainda está por concluir na ordem de serviço {busy['number']}")
    ).to_be_visible()
    press(page, "Remover BV-4")
    press(page, "Abrir a ordem de serviço")
    expect(row(page, "BV-9")).to_contain_text("1 fotografia")
    expect(page.get_by_text(re.compile(r"10\s%.*50\s%.*100\s%"))).to_be_visible()
    press(page, "Detalhes: BV-9")
    expect(page.get_by_role("img", name="Fotografia 1 de BV-9")).to_have_js_property(
        "naturalWidth", 640
    )
    assert_accessible(page)
    press(page, "Remover da ordem")
    press(page, "Remover da ordem")
    expect(page.get_by_role("heading", name="3 itens")).to_be_visible()


def test_a_tag_scanned_with_the_cursor_in_a_reading_leaves_that_reading_alone(site, lab):
    first, second = orders.receive(lab, orders.flask(lab), orders.flask(lab))["items"]
    draft = orders.start(lab, first)
    before = stored(lab, draft)
    page = site.visit(f"/t/{first['tag']}", "technician")
    cell(page, 0, 1).click()
    page.keyboard.type(f"https://lims.example.org/t/{second['tag']}", delay=20)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name=second["name"])).to_be_visible()
    page.go_back()
    expect(cell(page, 0, 1)).to_have_value("159,7050")
    expect_status(page)
    assert stored(lab, draft) == before
    press(page, "Próximo instrumento")
    expect(page.get_by_text("já foram iniciados")).to_be_visible()


def test_an_accepted_request_stays_on_home_until_its_box_comes(site, lab):
    ids = [orders.flask(lab)["id"] for _ in range(2)]
    asked = {"instrument_ids": ids, "wanted_by": days_from_now(9)}
    request = lab.customer_a.create("/calibration-requests", asked)
    lab.technician.create(f"/calibration-requests/{request['id']}/accept")
    page = site.visit("/home", "technician")
    waiting = page.get_by_role("row").filter(has_text="2 por chegar")
    expect(waiting).to_contain_text(days_ago(-9))
    waiting.get_by_role("link").click()
    expect(page.get_by_role("button", name="Deixar de aguardar")).to_be_visible()
    page.get_by_role("link", name="Receber itens").click()
    choose(page, "Declaração de conformidade", "Não")
    press(page, "Abrir a ordem de serviço")
    page.get_by_role("link", name="Abrir o pedido").click()
    expect(page.get_by_text("No laboratório:")).to_have_count(2)
    assert_accessible(page)
    page.get_by_role("link", name="Início").click()
    expect(page.get_by_role("row").filter(has_text="0 de 2")).to_contain_text(days_ago(-9))
    expect(page.get_by_text("por chegar")).to_have_count(0)

    page.goto(f"/calibrations/new?instrument={ids[0]}")
    expect(page.get_by_text("Veio na ordem de serviço")).to_be_visible()
    page.get_by_role("button", name="Iniciar").click()
    expect(page.get_by_role("link", name=re.compile("WO-"))).to_be_visible()


def test_instruments_are_edited_together_and_a_sample_has_a_lot(site, lab):
    made = [orders.pipette(lab), orders.pipette(lab), orders.flask(lab)]
    page = site.visit("/instruments", "technician")
    page.get_by_label("Selecionar ITEM-1").check()
    press(page, "Marcar todos os 3")
    press(page, "Editar 3 instrumentos")
    expect(page.get_by_text("Estão em unidades diferentes")).to_be_visible()
    press(page, "Cancelar")
    page.get_by_label("Selecionar ITEM-3").uncheck()
    press(page, "Editar 2 instrumentos")
    choose(page, "Campos a alterar", "Divisão da escala")
    page.keyboard.press("Tab")
    fill(page, {"Divisão da escala": "2000"})
    press(page, "Alterar 2 instrumentos")
    expect(page.get_by_role("dialog").get_by_text(re.compile("ITEM-1: "))).to_be_visible()
    assert_accessible(page)
    fill(page, {"Divisão da escala": "0,5"})
    press(page, "Alterar 2 instrumentos")
    expect(page.get_by_text("2 instrumentos alterados")).to_be_visible()
    assert [lab.auditor.read(f"/instruments/{one['id']}")["division"] for one in made] == [
        "0.5",
        "0.5",
        None,
    ]

    page.goto(f"/customers/{lab.customers['a']}")
    page.get_by_role("button", name=re.compile("instrumento$")).click()
    choose(page.get_by_role("dialog"), "Tipo", "Amostra de líquido")
    expect(page.get_by_label("Modelo")).to_have_count(0)
    fill(page, {"Identificação": "AM-1", "Lote": "L 77", "Data da coleta": days_ago(3)})
    press(page, "Salvar")
    expect(page.get_by_role("definition").filter(has_text="L 77")).to_be_visible()
