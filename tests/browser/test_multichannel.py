"""An 8-channel pipette, from the first key to the review. Readings are synthesised."""

from playwright.sync_api import expect

from tests.slips.slips_lab import confirm_limits, delivered, microbalance, preset
from tests.support.bench import PIPETTE, cell, expect_status, paste, type_readings, with_comma
from tests.support.browser import COUNTER, assert_accessible

EIGHT = PIPETTE | {
    "kind": "multichannel-micropipette", "channels": 8, "range_min": "10", "range_max": "100",
    "division": "0.1", "identification": "MC-8",
}  # fmt: skip
MOST_BESIDE_THE_MASSES = 15


def masses(microlitres):
    return [with_comma(row["loaded_g"][:-1]) for row in delivered(microlitres, s=0.05)["weighings"]]


def equip(lab):
    """The preset as it comes, with no tared load of its own."""
    microbalance(lab)
    confirm_limits(lab, "multichannel-micropipette")
    lab.admin.edit(f"/procedures/{lab.procedure_id}", {"archived": True})
    procedure = preset(lab, "micropipette")
    return lab.instrument(**EIGHT), procedure


def test_eight_channels_take_the_masses_and_at_most_fifteen_more_values(site, lab):
    equip(lab)
    page = site.visit("/calibrations/new", "technician", script=COUNTER)
    page.get_by_role("combobox", name="Instrumento").press_sequentially("MC-8")
    page.get_by_role("option", name="MC-8").click()
    expect(page.get_by_role("combobox", name="Procedimento")).not_to_have_value("")
    page.get_by_role("button", name="Iniciar").click()
    expect(page.get_by_label("Ambiente, Início, Temperatura")).to_be_focused()

    # Enter alone leads the way, so every stop that it makes is counted.
    type_readings(page, "20,1", "1012,0", "55", "20,1")
    for volume, others in ((10, ["0,00020", "20,1"]), (50, ["20,2"]), (100, ["20,2"])):
        for channel in range(1, 9):
            error = 3 if (volume, channel) == (50, 6) else 0.02 * channel
            type_readings(page, *masses(volume + error))
        type_readings(page, *others)
    type_readings(page, "20,3", "1011,8", "56")
    submit = page.get_by_role("button", name="Enviar para aprovação")
    expect(submit).to_be_focused()
    page.get_by_label("Carga tarada").press_sequentially("9,5")
    expect_status(page)

    failed = "1 ponto fora do limite"
    expect(page.get_by_role("note")).to_contain_text("50 µL · canal 6")
    tabs = page.get_by_role("group", name="Volumes e etapas").get_by_role("img")
    verdicts = ["Dentro do limite", "Fora do limite", "Dentro do limite"]
    expect(tabs).to_have_count(3)
    assert [tab.get_attribute("aria-label") for tab in tabs.all()] == verdicts
    assert_accessible(page)
    submit.click()
    expect(page.get_by_role("dialog")).to_contain_text(failed)
    page.get_by_role("dialog").get_by_role("button", name="Enviar para aprovação").click()
    expect(page.get_by_text("Aguarda aprovação")).to_be_visible()

    typed = page.evaluate("typed")
    others = [field for field in typed if not field.endswith(".loaded_g")]
    assert len(typed) - len(others) == 240
    assert len(others) == 13 <= MOST_BESIDE_THE_MASSES, others
    path = page.url.partition("?")[0].rpartition("/")[2]
    session = lab.technician.read(f"/calibration-sessions/{path}")
    assert session["warnings"] == []
    assert [point["n"] for point in session["result"]["results"]] == [10] * 24

    expect(page.get_by_role("note")).to_contain_text(failed)
    expect(page.get_by_text("Nenhuma constatação")).to_be_hidden()
    picture = page.get_by_role("table", name="Canais e volumes")
    expect(picture.get_by_role("img", name="Dentro do limite")).to_have_count(23)
    assert_accessible(page)
    picture.get_by_role("button", name="Fora do limite").click()
    expect(page.get_by_role("table", name="50 µL · Canal 6")).to_be_visible()
    expect(tabs.nth(1)).to_have_attribute("aria-label", "Fora do limite")
    assert_accessible(page)


def test_a_block_is_pasted_across_the_channels_and_one_may_have_its_own_evaporation(site, lab):
    item, procedure = equip(lab)
    given = {"instrument_id": item["id"], "procedure_id": procedure}
    session = lab.technician.create("/calibration-sessions", given)
    page = site.visit(f"/calibrations/{session['id']}", "technician")
    cell(page, 0, 0).focus()
    paste(page, "\n".join("\t".join([mass] * 8) for mass in masses(10)))
    expect(page.get_by_text("80 leituras inseridas")).to_be_visible()
    page.get_by_label("10 µL, Evaporação").focus()
    type_readings(page, "0,0002", "20,2")
    expect_status(page)

    path = f"/calibration-sessions/{session['id']}"
    readings = lab.technician.read(path)["readings"]
    shared = [(s["evaporation_loss_g"], s["shared_water"]["end_c"]) for s in readings["series"]]
    assert shared == [("0.0002", "20.2")] * 8 + [(None, None)] * 16

    readings["series"][2]["evaporation_loss_g"] = "0.0005"
    lab.technician.edit(path, {"readings": readings})
    page.reload()
    page.get_by_role("button", name="10 µL", exact=True).click()
    expect(page.get_by_label("10 µL · Canal 3, Evaporação")).to_have_value("0,0005")
    expect(page.get_by_label("10 µL · Canal 4, Evaporação")).to_have_value("0,0002")
