import re

import pytest

from menisco.calibrations.authenticity import codes, service
from tests.support.lab import ok, refused

pytestmark = pytest.mark.usefixtures("no_pdf")


def verify(lab, certificate):
    return lab.anonymous.read(f"/verify/{certificate['verification_code']}")


def page(lab, certificate, **options):
    return lab.client.get(f"/verify/{certificate['verification_code']}", **options)


def replace(lab, certificate):
    reasons = {"reason": "Private reason", "changes": "Private changes"}
    draft = lab.technician.create(f"/certificates/{certificate['id']}/amend", reasons)
    approved = lab.approve(lab.technician.create(f"/calibration-sessions/{draft['id']}/submit"))
    return lab.signatory.read(f"/certificates/{approved['certificate']['id']}")


def withdraw(lab, certificate):
    lab.signatory.create(
        f"/certificates/{certificate['id']}/withdraw", {"reason": "Private reason"}
    )


def test_codes_are_long_random_and_forgiving_to_type():
    made = {codes.new_code() for _ in range(200)}
    assert len(made) == 200 and set("".join(made)) == set(codes.ALPHABET)
    assert all(len(code) == 20 and codes.as_stored(codes.in_groups(code)) == code for code in made)
    assert codes.as_stored(" 7k3m-Oil0 ") == "7K3M0110"


def test_anyone_with_the_code_learns_the_standing_and_nothing_else(lab):
    certificate = lab.issued()
    assert verify(lab, certificate) == {
        "status": "valid",
        "number": certificate["number"],
        "laboratory": "Example Laboratory",
        "issued_on": certificate["issued_on"],
        "language": "en",
        "example": False,
        "sha256": None,
        "replaced_by": None,
        "withdrawn_on": None,
    }
    typed = codes.in_groups(certificate["verification_code"]).lower()
    assert "Valid certificate" in lab.client.get("/verify", params={"code": typed}).text


def test_a_replaced_certificate_names_its_replacement_but_no_reason_code_or_customer(lab):
    first = lab.issued()
    second = replace(lab, first)
    withdraw(lab, second)
    assert verify(lab, first)["status"] == "replaced"
    assert verify(lab, first)["replaced_by"] == {
        "number": second["number"],
        "issued_on": second["issued_on"],
        "status": "withdrawn",
    }
    shown = page(lab, first).text
    assert (
        f"replaced by certificate {second['number']}" in shown and "since been withdrawn" in shown
    )
    everything = shown + str(verify(lab, first)) + page(lab, second).text + str(verify(lab, second))
    assert not re.search("Private|Customer A|ITEM-|mL", everything)
    assert second["verification_code"] not in shown.replace("-", "")


def test_a_withdrawn_certificate_says_since_when(lab):
    certificate = lab.issued()
    withdraw(lab, certificate)
    found = verify(lab, certificate)
    assert (found["status"], found["withdrawn_on"]) == ("withdrawn", certificate["issued_on"])
    assert "Withdrawn certificate" in page(lab, certificate).text


def test_an_unknown_code_is_not_found_and_stays_text(lab):
    certificate = lab.issued()
    for code in (codes.new_code(), certificate["number"], certificate["id"], "ç" * 900):
        refused(lab.anonymous.get(f"/verify/{code}"), 404, "verify-unknown")
    response = lab.client.get("/verify", params={"code": '"><B>'})
    assert response.status_code == 404 and "no certificate with this code" in response.text
    assert "<B>" not in response.text


def test_the_page_speaks_the_readers_language_or_else_the_certificates(lab):
    certificate = lab.issued(language="pt-BR")
    withdraw(lab, certificate)
    english = {"Accept-Language": "en-GB"}
    assert "Certificado cancelado" in page(lab, certificate).text
    assert "Withdrawn certificate" in page(lab, certificate, headers=english).text
    assert (
        "Certificado anulado"
        in page(lab, certificate, headers=english, params={"lang": "pt-PT"}).text
    )


def test_the_api_and_the_page_share_one_rate_limit(lab, monkeypatch, travel):
    monkeypatch.setattr(service, "LOOKUPS_PER_MINUTE", 2)
    certificate = lab.issued()
    path = f"/verify/{certificate['verification_code']}"
    assert [lab.client.get("/verify/WRONG").status_code, lab.anonymous.get(path).status_code] == [
        404,
        200,
    ]
    refused(lab.anonymous.get(path), 429, "too-many-requests")
    limited = page(lab, certificate)
    assert limited.status_code == 429 and int(limited.headers["retry-after"]) <= 60
    assert certificate["number"] not in limited.text
    travel(seconds=61)
    ok(lab.anonymous.get(path))
