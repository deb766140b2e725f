from menisco.core import clock
from menisco.records.accounts import failed_sign_ins
from menisco.records.accounts.settling import settle
from tests.accounts.accounts_lab import path_of, rows, try_sign_in
from tests.support.integrity import problems
from tests.support.lab import PASSWORD


def test_a_failure_is_audited_with_its_cause_and_nothing_that_was_typed(lab):
    lab.admin.edit(path_of(lab, "technician"), {"archived": True})
    try_sign_in(lab, "signatory", "almost-my-password")
    try_sign_in(lab, "typed-in-the-wrong-box", PASSWORD)
    try_sign_in(lab, "technician")
    found = rows(lab, "sign-in-failed")
    assert [(row["record_label"], row["after"]["failure"]) for row in found] == [
        ("Signatory", "wrong-password"),
        (None, "no-account"),
        ("Technician", "no-access"),
    ]
    assert found[0]["after"]["client_address"] == "testclient"
    assert "almost-my" not in str(found) and "wrong-box" not in str(found)
    assert problems(lab.database) == []


def test_a_flood_makes_a_few_rows_an_hour_and_one_that_counts_the_rest(lab, travel):
    travel(minutes=61 - clock.now().minute)
    for number in range(20):
        try_sign_in(lab, f"nobody-{number}")
    assert len(rows(lab, "sign-in-failed")) == 5
    travel(hours=1)
    settle(lab.database, 5)
    *_, rest = found = rows(lab, "sign-in-failed")
    assert (len(found), rest["after"]["failed_attempts"]) == (6, 15)


def test_two_processes_that_find_the_same_note_write_one_row(lab):
    failed_sign_ins.note(lab.database, None, "no-account", "192.0.2.1")
    for _ in range(2):
        with lab.database.writing() as db:
            failed_sign_ins.store(db)
    assert len(rows(lab, "sign-in-failed")) == 1
