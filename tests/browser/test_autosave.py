"""No reading is lost, and none is overwritten without a word. Readings are synthesised."""

from playwright.sync_api import expect

from tests.support.bench import blank_draft, cell, expect_status, open_bench, stored, type_readings
from tests.support.lab import AIR, PASSWORD


def tared_draft(lab):
    series = [{"nominal": "100", "weighings": [{"temperature_c": "20.1"}, *[{}] * 8]}]
    return blank_draft(lab, readings={"mode": "tared", "air": AIR, "series": series})


def test_a_reload_a_dropped_connection_and_an_expired_sign_in_lose_no_reading(site, lab):
    session = tared_draft(lab)
    page = open_bench(site, session)
    expect(cell(page, 0, 0)).to_be_focused()
    type_readings(page, "99,7010", "")
    page.keyboard.type("99,7020")
    page.reload()
    expect(cell(page, 0, 2)).to_be_focused()
    expect_status(page)
    assert stored(lab, session)[:3] == ["99.7010", "99.7020", None]

    page.context.set_offline(True)
    type_readings(page, "99,7030")
    expect_status(page, "offline")
    page.context.set_offline(False)
    expect_status(page)
    assert stored(lab, session)[2] == "99.7030"

    page.context.set_offline(True)
    type_readings(page, "99,7040")
    expect_status(page, "offline")
    context, address = page.context, page.url
    page.close()
    context.set_offline(False)
    assert stored(lab, session)[3] is None
    page = context.new_page()
    page.goto(address)
    expect(cell(page, 0, 4)).to_be_focused()
    expect_status(page)
    assert stored(lab, session)[3] == "99.7040"

    # The dialog interrupts a figure, which must not be taken as it stands.
    context.set_offline(True)
    context.clear_cookies()
    type_readings(page, "99,7050", "")
    page.keyboard.type("99,7")
    context.set_offline(False)
    page.get_by_role("dialog").get_by_role("textbox", name="Senha").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(cell(page, 0, 5)).to_be_focused()
    expect_status(page)
    assert stored(lab, session)[4:6] == ["99.7050", None]
    type_readings(page, "060")
    expect_status(page)
    assert stored(lab, session)[5] == "99.7060"


def test_two_people_on_one_draft_never_overwrite_each_other_silently(site, lab):
    session = tared_draft(lab)
    path = f"/calibration-sessions/{session['id']}"
    colleague = lab.account("colleague", "technician")

    def colleague_enters(figures):
        readings = colleague.read(path)["readings"]
        for row, figure in figures.items():
            readings["series"][0]["weighings"][row]["loaded_g"] = figure
        colleague.edit(path, {"readings": readings})

    page = open_bench(site, session)
    expect(cell(page, 0, 0)).to_be_focused()
    page.context.set_offline(True)
    colleague_enters({0: "99.11", 2: "99.33"})
    type_readings(page, "99,10", "", "99,20")
    page.context.set_offline(False)

    clash = page.get_by_role("dialog", name="Duas pessoas")
    expect(clash.get_by_role("button", name="Manter estes")).to_be_disabled()
    assert stored(lab, session)[:3] == ["99.11", None, "99.33"]
    clash.get_by_role("radio", name="O meu: 99,10 g").check()
    clash.get_by_role("button", name="Manter estes").click()
    expect_status(page)
    assert stored(lab, session)[:3] == ["99.10", "99.20", "99.33"]

    expect(cell(page, 0, 2)).to_be_focused()
    type_readings(page, "99,30")
    expect(page.get_by_role("dialog")).to_contain_text("contém 99,33 g")
    page.get_by_role("button", name="Voltar").click()
    expect(cell(page, 0, 2)).to_have_value("99,33")

    page.context.set_offline(True)
    colleague.create(f"{path}/submit")
    cell(page, 0, 3).focus()
    type_readings(page, "99,40")
    page.context.set_offline(False)
    expect(page.get_by_role("alert").filter(has_text="não chegaram")).to_contain_text("99,40 g")
