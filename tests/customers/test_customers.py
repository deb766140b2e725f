import pytest

from menisco.core.errors import Refusal
from menisco.records.customers.tax_ids import normalise
from tests.support.lab import ok, refused


@pytest.mark.parametrize(
    ("typed", "country", "expected"),
    [
        ("11222333000181", None, ("11.222.333/0001-81", "cnpj", "BR")),
        ("12abc34501de35", None, ("12.ABC.345/01DE-35", "cnpj", "BR")),
        ("390.533.447-05", None, ("390.533.447-05", "cpf", "BR")),
        ("PT 123 456 789", None, ("123456789", "nif", "PT")),
        ("DE 123", "DE", ("DE 123", "foreign", "DE")),
    ],
)
def test_a_tax_number_is_recognised_and_printed_the_usual_way(typed, country, expected):
    assert normalise(typed, None, country) == expected


@pytest.mark.parametrize("typed", ["11222333000182", "12ABC34501DE36", "39053344706", "123456780"])
def test_a_wrong_check_digit_is_refused_rather_than_taken_for_a_foreign_number(typed):
    with pytest.raises(Refusal, match=r"tax_id: .*check digits"):
        normalise(typed, None, "BR")


def test_one_tax_number_makes_one_customer(lab):
    lab.technician.create("/customers", {"name": "First", "tax_id": "11.222.333/0001-81"})
    response = lab.technician.post("/customers", {"name": "Second", "tax_id": "11222333000181"})
    assert "First" in refused(response, 409, "tax-id-taken", "tax_id")["message"]


def test_search_is_blind_to_case_accents_and_punctuation_and_pages_in_order(lab):
    for name, tax_id in (
        ("Água São João", "11222333000181"),
        ("AGUAPÉ", None),
        ("100% Puro", None),
    ):
        lab.technician.create("/customers", {"name": name, "tax_id": tax_id})

    def names(**params):
        return [each["name"] for each in lab.auditor.read("/customers", **params)["items"]]

    assert names(q="joao AGUA") == names(q="11.222.333") == ["Água São João"]
    first = lab.auditor.read("/customers", q="agua", limit=1)
    assert names(q="agua", limit=1) + names(q="agua", cursor=first["next"]) == [
        "Água São João",
        "AGUAPÉ",
    ]
    refused(lab.auditor.get("/customers", params={"cursor": "x"}), 422, "cursor-invalid", "cursor")


def test_a_customer_that_was_used_is_archived_never_deleted(lab):
    unused = lab.technician.create("/customers", {"name": "A slip"})
    ok(lab.technician.delete(f"/customers/{unused['id']}"))
    path = f"/customers/{lab.customers['a']}"
    refused(lab.technician.delete(path), 409, "record-in-use")
    lab.technician.edit(path, {"archived": True})
    assert [each["name"] for each in lab.auditor.read("/customers")["items"]] == ["Customer B"]
    item = {"customer_id": lab.customers["a"], "kind": "sinker", "identification": "S"}
    refused(lab.technician.post("/instruments", item), 422, "record-archived", "customer_id")


def test_errors_come_in_the_callers_language(lab):
    messages = {
        refused(
            lab.technician.post("/customers", {}, headers={"Accept-Language": tag}),
            422,
            "value-missing",
            "name",
        )["message"]
        for tag in ("pt-BR,pt;q=0.9", "en-GB")
    }
    assert messages == {"Este campo é obrigatório.", "This field is required."}
