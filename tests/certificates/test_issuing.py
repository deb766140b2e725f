import hashlib
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.lab import days_from_now, refused


def year():
    return days_from_now(0)[:4]


@pytest.mark.usefixtures("no_pdf")
def test_numbers_start_at_the_first_number_and_restart_each_year(lab, travel):
    lab.admin.edit("/laboratory", {"number_format": "V {n:03}/{yy}", "first_number": 153})
    sessions = [lab.submitted() for _ in range(3)]
    numbers = [lab.approve(session)["certificate"]["number"] for session in sessions[:2]]
    assert numbers == [f"V 153/{year()[2:]}", f"V 154/{year()[2:]}"]
    refused(lab.admin.try_edit("/laboratory", {"first_number": 9}), 409, "numbering-started")
    travel(days=366)
    assert lab.approve(sessions[2])["certificate"]["number"] == f"V 001/{year()[2:]}"


@pytest.mark.usefixtures("no_pdf")
def test_racing_approvals_leave_no_gap_and_no_duplicate(lab):
    paths = [f"/calibration-sessions/{lab.submitted()['id']}/approve" for _ in range(6)]
    with ThreadPoolExecutor(12) as threads:
        statuses = list(threads.map(lambda path: lab.signatory.post(path).status_code, paths * 2))
    assert sorted(statuses) == [200] * 6 + [409] * 6
    numbers = sorted(each["number"] for each in lab.auditor.read("/certificates")["items"])
    assert numbers == [f"VOL-{year()}-{n:04}" for n in range(1, 7)]


def test_an_issued_certificate_keeps_its_bytes_whatever_follows(lab):
    certificate = lab.issued()
    path = f"/certificates/{certificate['id']}"
    lab.admin.edit("/laboratory", {"name": "Another Name"})
    lab.admin.edit(f"/customers/{lab.customers['a']}", {"name": "Renamed"})
    withdrawn = lab.signatory.create(f"{path}/withdraw", {"reason": "Wrong item."})
    assert (withdrawn["status"], withdrawn["status_reason"]) == ("withdrawn", "Wrong item.")
    assert (
        hashlib.sha256(lab.customer_a.get(f"{path}/pdf").content).hexdigest()
        == certificate["sha256"]
    )
    assert lab.auditor.read(f"{path}/json")["customer"]["name"] == "Customer A"
    refused(
        lab.signatory.post(f"{path}/amend", {"reason": "Late."}), 409, "certificate-is-withdrawn"
    )


@pytest.mark.usefixtures("no_pdf")
def test_a_pdf_that_was_never_made_is_made_once_by_the_first_download(lab):
    certificate = lab.issued()
    path = f"/certificates/{certificate['id']}"
    assert certificate["sha256"] is None
    first, second = (lab.customer_a.get(f"{path}/pdf").content for _ in range(2))
    assert first == second
    assert lab.auditor.read(path)["sha256"] == hashlib.sha256(first).hexdigest()


@pytest.mark.usefixtures("no_pdf")
def test_an_amendment_has_its_own_number_and_replaces_the_original_only_when_approved(lab):
    original = lab.issued()
    path = f"/certificates/{original['id']}"
    draft = lab.signatory.create(f"{path}/amend", {"reason": "A reading was mistyped."})
    session = f"/calibration-sessions/{draft['id']}"
    refused(lab.signatory.post(f"{path}/amend", {"reason": "Twice."}), 409, "amendment-under-way")
    refused(lab.technician.post(f"{session}/submit"), 422, "value-missing", "amendment_changes")
    draft["readings"]["series"][0]["weighings"][0]["loaded_g"] = "159.7021"
    lab.technician.edit(
        session, {"readings": draft["readings"], "amendment_changes": "The volume."}
    )
    submitted = lab.technician.create(f"{session}/submit")
    assert lab.customer_a.read(path)["status"] == "valid"

    new = lab.approve(submitted)["certificate"]
    old = lab.customer_a.read(path)
    assert (old["status"], old["replaced_by"]["number"]) == ("replaced", f"VOL-{year()}-0002")
    assert lab.customer_a.read(f"/certificates/{new['id']}")["replaces"]["id"] == original["id"]
    assert lab.customer_a.read(f"/certificates/{new['id']}/json")["amendment"] == {
        "replaces_number": original["number"],
        "replaces_issued_on": original["issued_on"],
        "reason": "A reading was mistyped.",
        "changes": "The volume.",
    }


@pytest.mark.usefixtures("no_pdf")
def test_a_due_date_is_stated_only_when_the_customer_agreed_and_the_language_is_the_customers(lab):
    lab.admin.edit(
        f"/customers/{lab.customers['b']}", {"agreed_interval_months": 12, "language": "pt-PT"}
    )
    a, b = (lab.auditor.read(f"/certificates/{lab.issued(customer=c)['id']}/json") for c in "ab")
    assert (a["next_due_on"], a["language"]) == (None, "en")
    assert (b["next_due_on"][:4], b["language"]) == (str(int(year()) + 1), "pt-PT")


@pytest.mark.usefixtures("no_pdf")
def test_the_signatory_is_warned_when_an_amendment_moves_a_figure_that_nobody_retyped(lab):
    why = {"reason": "A name was mistyped.", "changes": "The results are unchanged."}
    draft = lab.technician.create(f"/certificates/{lab.issued()['id']}/amend", why)
    path = f"/calibration-sessions/{draft['id']}"
    assert lab.auditor.read(f"{path}/evaluation")["findings"] == []
    lab.admin.edit(f"/standards/{lab.standards['balance']}", {"drift": "0.01"})
    drift, found = lab.technician.create(f"{path}/submit")["result"]["findings"]
    assert (drift["code"], found["code"]) == ("figure-unusual", "amendment-changes-figures")
    assert "U = 0.012" in found["message"] and "U = 0.017" in found["message"]
