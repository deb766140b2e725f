from datetime import date

from menisco.core.dates import add_months
from tests.checks.checks_lab import certificate, certify, entries
from tests.support.lab import days_from_now, refused

FLAT = {"0": "0", "220": "0"}


def test_errors_become_corrections_and_the_newest_covering_certificate_is_used(lab):
    entry = certify(lab, "balance", {"220": "0.00020", "0": "0"}, 10, points_are="error")
    assert entry["valid_until"] == str(add_months(date.fromisoformat(days_from_now(-10)), 12))

    def corrections(ago):
        session = lab.draft(calibrated_on=days_from_now(-ago))
        worksheet = lab.auditor.read(f"/calibration-sessions/{session['id']}/worksheet")
        return [point["correction"] for point in worksheet["balance"]["points"]]

    assert (corrections(10), corrections(11)) == (["0", "-0.00020"], ["0", "0"])


def test_a_correction_needs_a_reason_and_voids_the_entry_that_it_replaces(lab):
    path, [old] = (
        f"/standards/{lab.standards['balance']}/certificates",
        entries(lab, lab.standards["balance"]),
    )
    again = certificate(FLAT, 100, number=old["number"])
    refused(lab.technician.post(path, again), 409, "standard-certificate-repeated")
    again["replaces_id"] = old["id"]
    refused(lab.technician.post(path, again), 422, "value-missing", "reason")
    lab.technician.create(path, again | {"reason": "Mistyped"})
    assert [e["void_reason"] for e in entries(lab, lab.standards["balance"])] == [None, "Mistyped"]


def test_a_certificate_that_cannot_be_right_is_refused(lab):
    path = f"/standards/{lab.standards['balance']}/certificates"
    for given, code, field in [
        (certificate(FLAT, -1), "date-in-future", "calibrated_on"),
        (certificate(FLAT, points_are=None), "value-missing", "points_are"),
        (certificate({"0": "0", "0.0": "1"}), "certificate-point-repeated", "points.1.at"),
        (certificate(FLAT, mass_g={"value": 1, "U": 1}), "not-for-this-standard", "mass_g"),
        (certificate(FLAT, valid_until="2001-01-01"), "validity-before-calibration", "valid_until"),
    ]:
        refused(lab.technician.post(path, given), 422, code, field)
    [entry] = entries(lab, lab.standards["balance"])
    refused(lab.technician.put(f"{path}/{entry['id']}/pdf", content=b"<html>"), 422, "file-not-pdf")
