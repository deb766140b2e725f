from tests.support.lab import flask_readings, refused


def confirm_presets(lab):
    for preset in lab.signatory.read("/limit-table-presets")["items"]:
        assert lab.signatory.create("/limit-tables", preset["table"])["confirmed_by"] == "Signatory"


def verdict(lab, **fields):
    return lab.submitted(conformity=True, **fields)["result"]["results"][0]["conformity"]


def test_a_preset_does_nothing_until_the_laboratory_confirms_it(lab, no_pdf):
    draft = lab.draft(conformity=True)
    refused(
        lab.technician.post(f"/calibration-sessions/{draft['id']}/submit"), 422, "limits-unknown"
    )
    confirm_presets(lab)
    content = lab.auditor.read(f"/certificates/{lab.issued(conformity=True)['id']}/json")
    statement = content["result"]["results"][0]["conformity"]
    assert (content["limits_source"], statement["limit"], statement["verdict"]) == (
        "ISO 1042",
        "0.1",
        "pass",
    )
    assert lab.submitted()["result"]["results"][0]["conformity"] is None


def test_limits_follow_kind_class_nominal_volume_and_division(lab):
    confirm_presets(lab)
    pipette = {"kind": "micropipette", "unit": "µL"}
    for fields, expected in (
        (pipette | {"range_max": "10"}, ("0.12", "0.08")),
        (pipette | {"range_max": "20"}, ("0.2", "0.1")),
        (pipette | {"range_max": "10", "unit": "mL"}, ("0.06", "0.03")),
        (
            pipette | {"kind": "multichannel-micropipette", "channels": 8, "range_max": "300"},
            ("4.8", "1.8"),
        ),
        ({"range_max": "0.25", "unit": "L", "accuracy_class": "Classe B"}, ("0.0003", None)),
        ({"kind": "burette", "range_max": "25", "division": "0.05"}, ("0.03", None)),
        ({"kind": "burette", "range_max": "25", "division": "0.10"}, ("0.05", None)),
        ({"range_max": "150"}, (None, None)),
        ({"accuracy_class": None}, (None, None)),
        ({"error_limit": "0.07"}, ("0.07", None)),
    ):
        limits = lab.auditor.read(f"/instruments/{lab.instrument(**fields)['id']}/limits")
        assert (limits["limit"], limits["random_limit"]) == expected, fields


def test_the_procedure_chooses_among_the_three_decision_rules(lab):
    confirm_presets(lab)
    # 0.094 mL high, with U = 0.012 mL and a limit of 0.10 mL.
    near = flask_readings(("159.8070", "159.8080", "159.8075", "159.8072", "159.8078"))
    for rule, expected in (
        ("simple", "pass"),
        ("guard-band", "fail"),
        ("four-outcome", "conditional-pass"),
    ):
        lab.revise(decision_rule=rule)
        statement = verdict(lab, readings=near)
        assert (statement["rule"], statement["verdict"]) == (rule, expected)


def test_the_random_error_has_a_verdict_of_its_own(lab):
    statement = verdict(
        lab, instrument=lab.instrument(error_limit="0.1", random_error_limit="0.002")
    )
    assert (statement["systematic"], statement["random"], statement["verdict"]) == (
        "pass",
        "fail",
        "fail",
    )
