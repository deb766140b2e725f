from tests.calibrations.density_lab import pycnometer
from tests.checks.checks_lab import certify, findings, keys
from tests.support.lab import days_from_now, refused

DOUBT = [("later-outage", "warning")]
OUT = [("standard-out-on-day", "error")]


def balance(lab, rest=""):
    return f"/standards/{lab.standards['balance']}{rest}"


def change(lab, action, ago=0):
    return lab.technician.post(
        balance(lab, action), {"reason": "Knocked", "on": days_from_now(-ago)}
    )


def test_a_calibration_within_a_time_out_of_service_is_refused_even_afterwards(lab):
    change(lab, "/take-out-of-service", 10)
    assert not lab.auditor.read(balance(lab))["in_service"]
    assert [keys(findings(lab, ago)) for ago in (11, 0)] == [DOUBT, OUT]
    change(lab, "/return-to-service", 4)
    assert lab.auditor.read(balance(lab))["in_service"]
    assert [keys(findings(lab, ago)) for ago in (11, 10, 5, 4)] == [DOUBT, OUT, OUT, []]
    rows = lab.auditor.read("/audit", record_id=lab.standards["balance"])["items"]
    assert [(row["action"], row["reason"]) for row in rows[:2]] == [
        ("return-to-service", "Knocked"),
        ("take-out-of-service", "Knocked"),
    ]


def test_out_and_back_take_turns_and_a_mistaken_one_is_voided(lab):
    refused(change(lab, "/return-to-service"), 409, "standard-already-in")
    refused(change(lab, "/take-out-of-service", -1), 422, "date-in-future", "on")
    session, outage = lab.submitted(), change(lab, "/take-out-of-service", 3).json()
    refused(change(lab, "/take-out-of-service"), 409, "standard-already-out")
    refused(change(lab, "/return-to-service", 4), 422, "standard-back-before-out", "on")
    approval = lab.signatory.post(f"/calibration-sessions/{session['id']}/approve", {})
    refused(approval, 409, "standard-out-on-day", "standards.balance")
    lab.technician.create(balance(lab, f"/outages/{outage['id']}/void"), {"reason": "Not this one"})
    assert lab.auditor.read(balance(lab))["in_service"]
    assert findings(lab) == []
    assert lab.auditor.read(balance(lab, "/outages"))["items"][0]["void_reason"] == "Not this one"


def test_the_largest_change_between_certificates_is_offered_and_reaches_the_budget(lab):
    assert lab.auditor.read(balance(lab, "/drift"))["suggested"] is None
    certify(lab, "balance", {"0": "0", "100": "0.000121", "220": "0.0001"}, 465, points_are="error")
    wrong = certify(lab, "balance", {"0": "0", "220": "0.5"}, 300)
    lab.technician.create(balance(lab, f"/certificates/{wrong['id']}/void"), {"reason": "Slip"})
    drift = lab.auditor.read(balance(lab, "/drift"))
    [interval] = drift["intervals"]
    assert [(step["at"], step["change"], step["en"]) for step in interval["steps"]] == [
        ("0", "0", "0.00"),
        ("100", "0.000121", "0.86"),
        ("220", "0.0001", "0.71"),
    ]
    assert (interval["days"], drift["suggested"], drift["understated"]) == (365, "0.00013", True)
    assert lab.auditor.read(balance(lab, "/drift"), since=days_from_now(-100))["intervals"] == []

    lab.technician.edit(balance(lab), {"drift": drift["suggested"]})
    assert not lab.auditor.read(balance(lab, "/drift"))["understated"]
    worksheet = lab.auditor.read(f"/calibration-sessions/{lab.draft()['id']}/worksheet")
    assert worksheet["balance"]["drift"] == "0.00013"


def test_a_change_of_reference_temperature_is_not_taken_for_drift(lab):
    made = pycnometer(lab)
    at_27 = {
        "issuer": "Example Institute",
        "number": "P-2",
        "calibrated_on": days_from_now(0),
        "volume_ml": {"value": "50.1191", "U": "0.0019"},
        "reference_temperature_c": "27",
    }
    lab.technician.create(f"/standards/{made}/certificates", at_27)
    # 50.1153 mL at 20 °C is 50.118808 mL at 27 °C.
    assert lab.auditor.read(f"/standards/{made}/drift")["suggested"] == "0.0003"
