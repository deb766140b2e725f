"""Certificates and lists in other shapes, and columns that are not what they seem. Synthesised."""

# ruff: noqa: E501  (one sheet a line)
import pytest

from tests.imports.test_records import points, send
from tests.support.lab import ok, refused
from tests.support.workbooks import workbook


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("Ponto (g);10;100\nErro (mg);0,1;0,2\nU (mg);0,2;0,3\nk;2;2", [("10", "0.0001"), ("100", "0.0002")]),
        ("Load;g;10;100\nError;mg;0,1;0,2\nUncertainty;mg;0,2;0,3\nk;;2", [("10", "0.0001"), ("100", "0.0002")]),
        ("Carga (g);Erro (10⁻³ g);U (10⁻³ g);k;ν\n10;0,1;0,2;2;≥ 50", [("10", "0.0001")]),
        (
            "Antes do ajuste\nCarga (g);Erro (g);U (g);k\n10;0,0011;0,0002;2\n"
            "Após o ajuste\nCarga (g);Erro (mg);U (mg);k\n10;0,1;0,2;2",
            [("10", "0.0001")],
        ),
        ("Load (g);Error (g);U (g);k\nAs found\n10;0,0011;0,0002;2\nAs left\n10;0,0001;0,0002;2", [("10", "0.0001")]),
        ("Carga (g);Erro (g);U (g);k\n10;0,0001;0,0002;2\nFaixa 2\n100;0,0002;0,0003;2", [("10", "0.0001"), ("100", "0.0002")]),
    ],
)  # fmt: skip
def test_a_certificate_may_lie_on_its_side_or_have_several_tables(lab, file, expected):
    for form in (file, workbook([line.split(";") for line in file.split("\n")])):
        assert [(one["at"], one["value"]) for one in ok(points(lab, form))["points"]] == expected


@pytest.mark.parametrize(
    ("file", "field"),
    [
        ("Ponto (°C);Padrão (°C);Xyz (°C);U (°C);k\n15;15,12;15,16;0,03;2\n25;24,90;24,95;0,03;2", "mapping.at"),
        ("Ponto (°C);Correção (°C);Correção após ajuste;U (°C);k\n15;0,5;0,1;0,03;2", "mapping.correction"),
        ("Ponto (°C);Erro antes (°C);Erro depois (°C);U (°C);k\n15;0,5;0,1;0,03;2", "mapping.value"),
        ("Reference (°C);Reading (°C);Error as found (°C);Error as left (°C);U (°C);k\n15,00;15,04;0,14;0,04;0,03;2", "mapping.error"),
        ("Indicação;Erro;U;k\nSensor interno\n15,1;0,1;0,2;2\n25,2;0,2;0,2;2\nSensor externo\n15,3;0,3;0,2;2\n25,4;0,4;0,2;2", "sheet"),
        ("Grandeza;Indicação;Erro;U;k\nTemperatura;15,1;0,1;0,2;2\nUmidade;42;2;1,5;2", "rows.3"),
        ("Indicação;Erro;U;k;Unidade\n15,1;0,1;0,2;2;°C\n42;2;1,5;2;%UR", "rows.3.at"),
        ("Indication (F);Error (F);U (F);k\n68,1;0,1;0,2;2", "rows.2.at"),
        ("Padrão (°C);Indicação (°C);Erro (°C);U (°C);k\n15,12;15,16;40;0,03;2", "rows.2.error"),
    ],
)  # fmt: skip
def test_a_certificates_column_that_may_be_another_is_asked_about(lab, file, field):
    assert [one["field"] for one in points(lab, file, "air_thermometer").json()["errors"]] == [
        field
    ]


def test_a_date_is_read_in_the_order_chosen_and_an_overridden_fact_is_noted(lab):
    file = "Certificate: B-1\nDate: 11/03/2026\nLoad (g);Error (g);U (g);k\n10;0,0001;0,0002;2"
    answer = ok(points(lab, file, date_order="month-first", number="B-2"))
    assert (answer["calibrated_on"], answer["number"]) == ("2026-11-03", "B-2")
    assert [note["code"] for note in answer["notes"]] == ["import-fact-overridden"]


def test_an_instruments_stated_units_are_converted_or_refused(lab):
    def read(names, cells):
        file = f"Tag;Tipo;Volume (mL);Material;{names}\nB-1;Balão;100;Boro;{cells}"
        return send(lab, "instruments/preview", file, customer_id=lab.customers["a"])

    names = "Diâmetro do gargalo (cm);Espessura do traço (mm);Coeficiente de dilatação (10⁻⁶/°C);Periodicidade (anos)"
    values = ok(read(names, "1,3;0,25;9,9;2"))["rows"][0]["values"]
    fields = ("neck_diameter_mm", "line_thickness_mm", "expansion_per_c", "interval_months")
    assert [values[field] for field in fields] == ["13", "0.25", "0.0000099", 24]
    refused(read("Periodicidade (dias)", "180"), 422, "import-not-months")
    refused(read("Tolerância (%)", "0,1"), 422, "import-wrong-unit")
    refused(read("Lote", "2,02611E+15"), 422, "import-code-shortened", "rows.2.lot")


def test_a_list_may_name_its_customer_above_it_or_lie_on_its_side(lab):
    above = "Cliente:;Customer B\n\nTag;Tipo;Faixa;Material\nP-1;Micropipeta;10-100 µL;PP"
    lying = "Cliente;Customer B;Customer B\nTag;P-1;P-2\nTipo;Micropipeta;Micropipeta\nFaixa;10-100 µL;200 µL\nMaterial;PP;PP"
    for file, count in ((above, 1), (lying, 2)):
        rows = ok(send(lab, "instruments/preview", file))["rows"]
        assert [row["values"]["customer_id"] for row in rows] == [lab.customers["b"]] * count


@pytest.mark.parametrize(
    ("file", "address"),
    [
        ("Nº;Cliente;Morada\n1045;Alfa;Rua Um, 100", "Rua Um, 100"),
        ("Cliente;Endereço;Número\nAlfa;Rua Um;100\nBeta;Rua Dois;250", "Rua Um, 100"),
        ("Cliente;Morada;Estado\nAlfa;Rua Um, 100;Ativo", "Rua Um, 100"),
    ],
)
def test_an_address_is_joined_only_from_what_belongs_to_it(lab, file, address):
    assert ok(send(lab, "customers/preview", file))["rows"][0]["values"]["address"] == address
