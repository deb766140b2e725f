"""Customers, instruments and certificate points, through the API. All data is synthesised."""

from dataclasses import replace

import pytest

from menisco.core.errors import Conflict
from menisco.exchange.imports.storing.kinds import KINDS
from tests.support.lab import days_from_now, ok, refused
from tests.support.workbooks import workbook


def send(lab, path, file, **params):
    content = file.encode() if isinstance(file, str) else file
    return lab.technician.post(f"/imports/{path}", content=content, params=params)


def listed(lab, path, **params):
    return lab.technician.read(path, limit=200, **params)["items"]


CUSTOMERS = [
    ["Clientes"],
    ["Razão Social", "CNPJ/CPF", "Endereço", "Nº", "Cidade", "UF", "CEP", "E-mail", "País"],
    ["Exemplo Um Ltda", 1234567000195, "Rua Um", 10, "São Paulo", "SP", 1310100, "um@example.com"],
    ["Total", "12.ABC.345/01DE-35"],
    ["Exemplo Pessoa", 1234567890],
    ["Exemplo Lda", 123456789, None, None, None, None, None, None, "Portugal"],
    ["Example Inc", "99-123", None, None, None, None, None, None, "Estados Unidos"],
    ["CUSTOMER A", None, "Outra rua"],
    ["Total:", 6],
    ["Gerado em 03/11/2026"],
]  # fmt: skip


def test_customers_get_back_their_leading_zeros_and_a_second_import_adds_nothing(lab):
    file = workbook(CUSTOMERS)
    preview = ok(send(lab, "customers/preview", file))
    assert (preview["new"], preview["stored"], len(listed(lab, "/customers"))) == (5, False, 2)
    assert [row["reason"] for row in preview["skipped"]] == ["title", "summary", "note"]
    assert "address" in preview["rows"][-1]["differs"]

    first, second = ok(send(lab, "customers", file)), ok(send(lab, "customers", file))
    assert (second["new"], second["existing"]) == (0, 6)
    assert [row["id"] for row in first["rows"]] == [row["id"] for row in second["rows"]]
    stored = {one["name"]: one for one in listed(lab, "/customers")}
    assert {name: (one["tax_id"], one["tax_id_kind"]) for name, one in stored.items()} == {
        "Customer A": (None, None),
        "Customer B": (None, None),
        "Exemplo Um Ltda": ("01.234.567/0001-95", "cnpj"),
        "Total": ("12.ABC.345/01DE-35", "cnpj"),
        "Exemplo Pessoa": ("012.345.678-90", "cpf"),
        "Exemplo Lda": ("123456789", "nif"),
        "Example Inc": ("99-123", "foreign"),
    }
    assert stored["Exemplo Um Ltda"]["address"] == "Rua Um, 10\n01310-100 São Paulo – SP"
    assert stored["Customer A"]["address"] == "a Example Road"
    (audited,) = lab.admin.read("/audit", record_id=first["rows"][0]["id"])["items"]
    assert (audited["action"], audited["actor_name"]) == ("create", "Technician")


def test_every_faulty_row_is_named_and_nothing_is_stored(lab):
    response = send(
        lab,
        "customers",
        "Nome;CNPJ;E-mail\nBoa;;\nDígito;11.222.333/0001-80;\nCurta;1,12223E+13;\nSem;;arroba\n"
        ";;a@example.com\nBoa;;b@example.com\n",
    )
    assert [(one["field"], one["code"]) for one in response.json()["errors"]] == [
        ("rows.3.tax_id", "import-cell-refused"),
        ("rows.4.tax_id", "import-digits-lost"),
        ("rows.5.email", "import-cell-refused"),
        ("rows.6.name", "import-cell-refused"),
        ("rows.7", "import-same-record"),
    ]
    assert len(listed(lab, "/customers")) == 2


def test_a_short_number_that_fits_two_schemes_is_asked_about_unless_the_header_says(lab):
    def read(header, **params):
        return send(lab, "customers/preview", f"Nome;{header}\nExemplo;191\n", **params)

    refused(read("CNPJ/CPF"), 422, "import-choose-tax-id", "tax_id_kind")
    assert ok(read("CNPJ"))["rows"][0]["values"]["tax_id"] == "00.000.000/0001-91"
    assert (
        ok(read("Documento", tax_id_kind="cpf"))["rows"][0]["values"]["tax_id"] == "000.000.001-91"
    )


def test_a_row_given_twice_makes_one_record(lab):
    answer = ok(send(lab, "customers", "Nome\nExemplo, Filhos & Cia\nExemplo, Filhos & Cia\n"))
    assert (answer["new"], answer["repeated"]) == (1, 1)
    assert answer["rows"][0]["values"]["name"] == "Exemplo, Filhos & Cia"


INSTRUMENTS = """Lista de instrumentos
TAG;Equipamento;Marca;Nº de série;Faixa;Menor divisão;Material;Uso
Sala 1
MP-01;Micropipeta monocanal;Exemplo;007;100 - 1000 µL;1;PP;
MP-02;Pipeta automática 8 canais;Exemplo;;0,5 a 10 uL;0,01;PP;
DP-03;Bureta digital;;;50 mL;10 µL;Vidro borossilicato;Ex
BV-04;BALÃO VOLUMÉTRICO;;;1 L;;Boro 3.3;In
"""


def test_instruments_are_read_from_a_customers_own_words(lab):
    owner = {"customer_id": lab.customers["a"]}
    assert ok(send(lab, "instruments", INSTRUMENTS, **owner))["new"] == 4
    names = ("kind", "channels", "range_min", "range_max", "unit", "division", "material", "use")
    stored = {one["identification"]: one for one in listed(lab, "/instruments")}
    assert {tag: tuple(one[name] for name in names) for tag, one in stored.items()} == {
        "MP-01": ("micropipette", 1, "100", "1000", "µL", "1", "polypropylene", "deliver"),
        "MP-02": ("multichannel-micropipette", 8, "0.5", "10", "µL", "0.01", "polypropylene",
                  "deliver"),
        "DP-03": ("piston-burette", 1, None, "50", "mL", "0.010", "borosilicate", "deliver"),
        "BV-04": ("flask", 1, None, "1", "L", None, "borosilicate", "contain"),
    }  # fmt: skip
    assert stored["MP-01"]["serial_number"] == "007"
    again = ok(send(lab, "instruments", INSTRUMENTS.replace("MP-01", "mp-01"), **owner))
    assert (again["new"], again["existing"]) == (0, 4)
    assert ok(send(lab, "instruments", INSTRUMENTS, customer_id=lab.customers["b"]))["new"] == 4


def test_kind_material_unit_and_owner_are_asked_for_and_never_guessed(lab):
    file, choices = "Código;Tipo;Capacidade;Material\n1;Pipeta;10;Vidro\n2;Micropipeta;1 mL;\n", {}
    for choice, answer in {
        "customer_id": lab.customers["a"],
        "kind": "one-mark-pipette",
        "material": "soda-lime",
        "unit": "mL",
        "piston_material": "polypropylene",
    }.items():
        assert send(lab, "instruments", file, **choices).json()["errors"][0]["field"] == choice
        choices[choice] = answer
    rows = ok(send(lab, "instruments", file, **choices))["rows"]
    assert [row["values"]["material"] for row in rows] == ["soda-lime", "polypropylene"]


def test_a_column_may_name_each_instruments_customer(lab):
    def file(name):
        return f"Cliente;Tag;Tipo;Volume (mL);Divisão;Material\n{name};1;Proveta;10;0,1;PP\n"

    (row,) = ok(send(lab, "instruments/preview", file("customer b")))["rows"]
    assert row["values"]["customer_id"] == lab.customers["b"]
    refused(send(lab, "instruments", file("Ninguém")), 422, "import-customer-unknown")
    other = send(lab, "instruments", file("Customer B"), customer_id=lab.customers["a"])
    refused(other, 422, "import-other-customer", "rows.2.customer")
    coarse = send(lab, "instruments/preview", file("Customer B").replace("0,1", "20"))
    refused(coarse, 422, "import-cell-refused", "rows.2.division")


def test_a_refusal_of_the_last_row_stores_none(lab, monkeypatch):
    def fail_at_the_last(db, instrument):
        if instrument.identification == "BV-04":
            raise Conflict("identification-taken", "identification", name="BV-04")

    monkeypatch.setitem(
        KINDS, "instruments", replace(KINDS["instruments"], settle=fail_at_the_last)
    )
    response = send(lab, "instruments", INSTRUMENTS, customer_id=lab.customers["a"])
    refused(response, 422, "import-cell-refused", "rows.7.identification")
    assert listed(lab, "/instruments") == []


def points(lab, file, role="balance", path="certificate-points/preview", **params):
    return send(lab, path, file, standard_id=lab.standards[role], **params)


def test_a_certificate_is_stored_once_with_its_errors_as_errors(lab):
    year, month, day = days_from_now(-3).split("-")
    file = (
        f"Emissor: Instituto Exemplo\nCertificado nº:;B-26\nData: {day}/{month}/{year}\n"
        "Indicação (g);Erro (mg);U (mg);k;νeff\n200;-0,30;± 0,25;2,13;20\n0;0,00;0,10;2;∞\n"
    )
    first, second = (ok(points(lab, file, path="certificate-points")) for _ in range(2))
    assert (first["stored"], second["stored"]) == (True, False)
    path = f"/standards/{lab.standards['balance']}/certificates/{second['certificate_id']}"
    stored = lab.technician.read(path)
    assert (stored["number"], stored["calibrated_on"]) == ("B-26", days_from_now(-3))
    assert (stored["points_are"], stored["points"][1]) == (
        "error", {"at": "200", "value": "-0.00030", "U": "0.00025", "k": "2.13", "dof": "20"}
    )  # fmt: skip
    changed = points(lab, file.replace("-0,30", "-0,31"), path="certificate-points")
    refused(changed, 409, "standard-certificate-repeated")


def test_errors_or_corrections_are_never_guessed(lab):
    file = "Ponto (°C);Desvio (°C);U (k = 2) / K\n20;0,04;0,03\n"
    refused(points(lab, file, "air_thermometer"), 422, "import-choose-sign", "points_are")
    answer = ok(points(lab, file, "air_thermometer", points_are="correction"))
    assert (answer["points_are"], answer["points"][0]["U"]) == ("correction", "0.03")
    computed = ok(points(lab, "Referência;Indicação;U\n100,0000;100,0002;0,0001\n", k="2"))
    assert (computed["points_are"], computed["points"][0]["value"]) == ("error", "0.0002")


@pytest.mark.parametrize(
    ("file", "params", "code"),
    [
        ("Ponto;Erro;U;k\n1;0,1;0,1;2", {"points_are": "correction"}, "import-sign-contradicted"),
        ("Indicação;Erro;Correção;U;k\n1;0,1;0,1;0,1;2", {}, "import-not-opposite"),
        ("Padrão;Indicação;Correção;U;k\n1,0;1,1;0,1;0,1;2", {}, "import-sign-reversed"),
        ("Indicação;Erro;U;k\n1;±0,1;0,1;2", {}, "import-sign-missing"),
        ("Indicação;Erro;U\n1;0,1;0,1", {}, "import-choose-k"),
        ("Indicação;Erro;u;k\n1;0,1;0,1;2", {}, "import-small-u"),
        ("Indicação (g);Erro (mg);U;k\n1;0,1;0,1;2", {}, "import-choose-unit"),
        ("Indicação;Erro;U (%);k\n1;0,1;0,1;2", {}, "import-wrong-unit"),
        ("Indicação;U;k\n1;0,1;2", {}, "import-column-missing"),
        ("Indicação;Erro;U;k\n1;0,1;0,1;2\n1;0,2;0,1;2", {}, "import-cell-refused"),
        ("Data: 11/25/2026\nIndicação;Erro;U;k\n1;0,1;0,1;2", {}, "import-fact-unclear"),
    ],
)  # fmt: skip
def test_a_doubtful_certificate_table_is_refused(lab, file, params, code):
    refused(points(lab, file, **params), 422, code)
