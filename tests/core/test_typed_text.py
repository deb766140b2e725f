"""What people paste: invisible marks, decomposed accents, and numbers with something more."""

import io
import unicodedata

import pytest
from pypdf import PdfReader
from sqlmodel import select

from menisco.core.errors import Refusal
from menisco.core.fields import Figure
from menisco.core.invisible import as_it_reads
from menisco.core.schemas import Input
from menisco.records.accounts import passwords
from menisco.records.accounts.models import User
from menisco.records.instruments.models import Instrument
from tests.support.earlier import stored_as
from tests.support.lab import days_from_now, ok, refused


def decomposed(text):
    return unicodedata.normalize("NFD", text)


@pytest.mark.parametrize(
    ("pasted", "read"),
    [
        ("\u202eSN-123", "SN-123"),
        ("\u2067A 1\u2069\ufeff", "A 1"),
        ("\u200f12 34\u061c", "12 34"),
        ("DUP\u200b-\u200d1\xad", "DUP-1"),
        ("Ba\u200blão\u200c", "Balão"),
        ("\u3164\u200d\u3164\u2800\ufe0f", ""),
        ("\u202eמעבדה\u200f 12", "מעבדה\u200f 12"),
    ],
)
def test_what_pasting_leaves_is_dropped(pasted, read):
    assert as_it_reads(pasted) == read


@pytest.mark.parametrize(
    "text", ["Auf\u200clage", "می\u200cخواهم", "അവന്\u200d", "ภาษา\u200bไทย", "👩\u200d🔬 ⚗\ufe0f"]
)
def test_what_a_script_needs_is_kept(text):
    assert as_it_reads(text) == text


class Typed(Input):
    value: Figure


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("1.000,5", "sem separador de milhares: 1000,5."),
        ("1,000.50", "sem separador de milhares: 1000,50."),
        ("1\u202f013", "sem separador de milhares: 1013."),
        ("±0,08", "sem o sinal ±: 0,08."),
        ("+/- 0.08 mL", "sem o sinal ±: 0,08."),
        ("10 ± 0,08", "com a sua incerteza"),
        ("0,08 mg", "sem “mg”"),
        ("0,998g/cm3", "sem “g/cm3”"),
        ("9,9 × 10⁻⁶", "9,9e-6."),
        ("1,2,3", "mais de uma vírgula"),
        ("10 – 20", "mais de um número"),
        ("35,07l2", "“l” não faz parte"),
        ("muito", "como 12,5"),
    ],
)
def test_a_mistyped_number_is_told_its_cause(typed, said):
    with pytest.raises(Refusal) as refusal:
        Typed.read({"value": typed})
    assert (refusal.value.code, refusal.value.field) == ("value-not-a-number", "value")
    assert said in refusal.value.describe("pt-BR")


def test_pasted_values_are_read_and_invisible_ones_are_blank(lab):
    pasted = {
        "name": "\u202eExemplo",
        "tax_id": "\u202a01.234.567/0001-95\u202c",
        "email": "\u200eana@exa\u200cmple.org\u200b ",
    }
    customer = lab.admin.create("/customers", pasted)
    assert [customer[name] for name in pasted] == [
        "Exemplo", "01.234.567/0001-95", "ana@example.org"
    ]  # fmt: skip
    day = days_from_now(-1)
    item = lab.instrument(range_max="\u200e100,0\u200f", sampled_on=f"\u200e{day}")
    assert (item["range_max"], item["sampled_on"]) == ("100.0", day)
    listed = lab.admin.read("/instruments", customer_id=f"\u200e{lab.customers['a']}")
    assert [one["id"] for one in listed["items"]] == [item["id"]]

    refused(lab.admin.post("/customers", {"name": "\u200b"}), 422, "value-string-too-short", "name")
    returned = lab.signatory.post(
        f"/calibration-sessions/{lab.submitted()['id']}/return", {"reason": "\u2060 \u3164"}
    )
    refused(returned, 422, "value-string-too-short", "reason")


def test_accents_in_a_username_or_password_match_however_they_are_sent(lab):
    username, password = "técnico", "calibração à mão"
    account = {"username": decomposed(username), "name": "Técnico", "roles": ["technician"]}
    short = lab.admin.post("/users", account | {"password": "abc" + "\u200b" * 10})
    refused(short, 422, "value-string-too-short", "password")
    made = lab.admin.create("/users", account | {"password": decomposed(password)})
    assert made["username"] == username

    def sign_in(username, password):
        lab.client.cookies.clear()
        return lab.anonymous.post("/auth/sign-in", {"username": username, "password": password})

    ok(sign_in(username, password))
    ok(sign_in(f"\u200e{decomposed(username).upper()}", decomposed(password)))
    # The first release hashed what the keyboard sent.
    with lab.database.writing() as db:
        user = db.exec(select(User).filter_by(username=username)).one()
        user.password_hash = passwords.hasher.hash(decomposed(password))
    ok(sign_in(username, decomposed(password)))
    ok(sign_in(username, password))
    refused(sign_in(username, "calibracao a mao"), 401, "sign-in-failed")


def test_an_override_on_record_reverses_nothing_that_is_printed(lab):
    item = lab.instrument()
    stored_as(lab, Instrument, item, identification="\u202eID-456", serial_number="\u202eSN-123")
    certificate = lab.issued(item)
    path = f"/certificates/{certificate['id']}"

    def printed(path):
        pages = PdfReader(io.BytesIO(lab.technician.get(path).content)).pages
        return "".join(page.extract_text() for page in pages)

    assert "SN-123" in printed(f"{path}/pdf")
    assert "ID-456" in printed("/exports/labels")
    for text in (
        lab.technician.get(f"{path}/xml"),
        lab.admin.get("/exports/instruments?format=csv"),
    ):
        assert "SN-123" in text.text and "\u202e" not in text.text
