from tests.support.lab import refused


def test_an_edit_adds_a_revision_and_a_draft_keeps_the_one_it_started_with(lab):
    path, draft = f"/procedures/{lab.procedure_id}", lab.draft()
    assert lab.admin.edit(path, {"title": "Volume"})["revision"] == 1
    assert lab.admin.edit(path, {"title": "Flasks", "reason": "Clearer"})["revision"] == 2
    revisions = [
        (r["revision"], r["title"], r["reason"])
        for r in lab.auditor.read(f"{path}/revisions")["items"]
    ]
    assert revisions == [(2, "Flasks", "Clearer"), (1, "Volume", None)]
    session = f"/calibration-sessions/{draft['id']}"
    kept = lab.technician.read(session)
    assert (kept["procedure"]["revision"], kept["procedure_is_latest"]) == (1, False)
    assert (
        lab.technician.edit(session, {"procedure_id": lab.procedure_id})["procedure"]["revision"]
        == 2
    )


def test_a_standard_of_the_wrong_kind_cannot_take_a_role(lab):
    settings = {"standards": {"balance": lab.standards["barometer"]}}
    response = lab.admin.try_edit(f"/procedures/{lab.procedure_id}", {"settings": settings})
    refused(response, 422, "standard-wrong-kind", "settings.standards.balance")


def test_every_preset_can_be_saved_as_it_is(lab):
    presets = lab.admin.read("/procedure-presets", language="pt-PT")["items"]
    saved = [lab.admin.create("/procedures", preset["procedure"]) for preset in presets]
    assert {each["method"] for each in saved} == {
        m["name"] for m in lab.admin.read("/methods")["items"]
    }
    assert "Massa volúmica por picnometria" in [each["title"] for each in saved]


def test_the_procedures_choices_reach_the_worksheet(lab):
    lab.revise(
        air_formula="cipm-simplified", tanaka_a5="0.999972", water_air_saturated=True,
        water_compressibility=True, water_gradient_c="0.2", repeatability="single", round="up",
        rules={"repeats": 8},
    )  # fmt: skip
    session = lab.submitted()
    sheet = lab.auditor.read(f"/calibration-sessions/{session['id']}/worksheet")
    water = {name: value for name, value in sheet["water"].items() if name != "thermometer"}
    assert water == {
        "formula": "tanaka", "a5": "0.999972", "air_saturated": True, "compressibility": True,
        "gradient_c": "0.2",
    }  # fmt: skip
    assert (sheet["air"]["formula"], sheet["repeatability"]) == ("cipm-simplified", "single")
    assert (sheet["reporting"]["round"], session["warnings"]) == ("up", ["few-repeats"])


def test_a_measured_water_density_is_asked_for_and_then_used(lab):
    lab.revise(water_formula="measured")
    draft = lab.draft()
    path = f"/calibration-sessions/{draft['id']}"
    refused(lab.technician.post(f"{path}/submit"), 422, "water-density-missing", "readings.water")
    water = {"density": {"value": "0.998190", "U": "0.00002", "k": "2"}, "at_c": "20"}
    lab.technician.edit(path, {"readings": draft["readings"] | {"water": water}})
    [result] = lab.technician.create(f"{path}/submit")["result"]["results"]
    assert result["reported"]["water_density_at_reference"] == "0.998190"
