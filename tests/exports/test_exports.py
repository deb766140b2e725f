import csv
import io
from datetime import date
from decimal import Decimal

import pytest
from pypdf import PdfReader

from menisco.exchange.exports import lists
from menisco.exchange.exports.writers import Table, as_csv, as_xlsx
from menisco.exchange.imports.cells import Day, Figure
from menisco.exchange.imports.formats.detect import open_file
from tests.support.lab import flask_readings, ok, refused
from tests.support.workbooks import unzipped

pytestmark = pytest.mark.usefixtures("no_pdf")

PORTUGUESE = {"Accept-Language": "pt-BR"}
HOSTILE = [
    "=1+1",
    "+55 11 5555-0100",
    "-2+3",
    "@SUM(A1)",
    " =1",
    "{=1}",
    "<r><t>&</r>",
    'a;"b"\n=c',
]


def sheets(content):
    """Each sheet's rows by header."""
    return {
        sheet.name: [
            dict(zip(sheet.rows[0].cells, row.cells, strict=False)) for row in sheet.rows[1:]
        ]
        for sheet in open_file(content, None, None, None).sheets
    }


def fetch(caller, path, **params):
    response = caller.get(f"/exports/{path}", params=params, headers=PORTUGUESE)
    assert response.status_code == 200, response.text
    return response.content


def rows(caller, path, **params):
    text = fetch(caller, path, format="csv", **params).decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text), delimiter=";"))


def test_a_csv_file_is_what_a_brazilian_excel_expects():
    table = Table("T", ["Água", "n"], [[Decimal("-0.0420"), 1.5e-07], [date(2026, 11, 3), None]])
    expected = "\ufeffÁgua;n\r\n-0,0420;0,00000015\r\n03/11/2026;\r\n"
    assert as_csv(table, decimal_comma=True).decode() == expected
    assert "-0.0420,0.00000015\r\n2026-11-03," in as_csv(table, decimal_comma=False).decode()


def test_users_text_is_never_a_formula():
    table = Table("T", ["Nome"], [[text] for text in HOSTILE])
    lines = csv.reader(io.StringIO(as_csv(table, decimal_comma=True).decode()), delimiter=";")
    assert [cell for (cell,) in lines][1:] == [*(f"'{text}" for text in HOSTILE[:5]), *HOSTILE[5:]]
    book = as_xlsx([table], day_first=True)
    assert b"<f" not in unzipped(book)["xl/worksheets/sheet1.xml"]
    assert [row["Nome"] for row in sheets(book)["T"]] == [" ".join(one.split()) for one in HOSTILE]


def test_a_workbook_has_numbers_with_their_digits_dates_and_text_with_its_zeros():
    table = Table("T", ["a", "b", "c"], [[Decimal("45.0420"), date(2026, 11, 3), "007"]])
    (row,) = sheets(as_xlsx([table], day_first=True))["T"]
    assert [(type(cell), cell) for cell in row.values()] == [
        (Figure, "45.0420"), (Day, "2026-11-03"), (str, "007")
    ]  # fmt: skip


@pytest.mark.parametrize("form", ["xlsx", "csv"])
def test_exported_lists_read_back_in_as_they_are(lab, form):
    customer = {"name": "=Exemplo; Ltda", "tax_id": "01234567000195", "phone": "+55 11 5555-0100"}
    lab.technician.create("/customers", customer)
    lab.instrument(serial_number="007", division="0.125", expansion_per_c="0.0000099", unit="uL")
    for kind, count in (("customers", 3), ("instruments", 1)):
        file = fetch(lab.technician, kind, format=form)
        again = ok(lab.technician.post(f"/imports/{kind}/preview", content=file))
        assert (again["new"], again["existing"]) == (0, count)
        assert [row["differs"] for row in again["rows"]] == [[]] * count
        assert all(column["field"] for column in again["columns"])


def test_an_export_has_the_lists_filters_and_a_customer_gets_only_its_own(lab):
    ours, theirs = lab.issued(customer="a"), lab.issued(customer="b")
    lab.admin.edit(f"/customers/{lab.customers['a']}", {"notes": "Pays late"})
    for path in ("instruments", "certificates", "results"):
        assert len(rows(lab.auditor, path)) == 2
        assert [row["Cliente"] for row in rows(lab.customer_a, path)] == ["Customer A"]
        assert rows(lab.customer_a, path, customer_id=lab.customers["b"]) == []
    assert [row["Identificação"] for row in rows(lab.admin, "instruments", q="item-2")] == [
        "ITEM-2"
    ]
    (own,) = rows(lab.customer_a, "customers")
    assert "Pays late" not in own.values()
    assert lab.customer_a.get(f"/exports/certificates/{theirs['id']}").status_code == 404
    assert lab.customer_a.get(f"/exports/labels?certificate_id={theirs['id']}").status_code == 404
    for path in ("standards", "calibration-sessions", "audit"):
        assert lab.customer_a.get(f"/exports/{path}").status_code == 403
        assert next(iter(sheets(fetch(lab.auditor, path)).values()))
    assert rows(lab.auditor, "calibration-sessions")[1]["Número do certificado"] == ours["number"]


def test_a_list_too_long_is_refused_and_never_cut_short(lab, monkeypatch):
    monkeypatch.setattr(lists, "MOST_ROWS", 1)
    refused(lab.admin.get("/exports/customers"), 422, "export-too-many")


def test_results_are_the_reported_figures_and_the_budget_adds_up(lab):
    certificate = lab.issued()
    (point,) = lab.admin.read(f"/certificates/{certificate['id']}/json")["result"]["results"]
    book = sheets(fetch(lab.admin, f"certificates/{certificate['id']}"))
    (result,) = book["Resultados"]
    assert type(result["Valor"]) is Figure
    assert result["Valor"] == point["reported"]["value"]
    assert result["Incerteza expandida U"] == point["reported"]["U"]
    sources = [row for row in book["Balanço de incertezas"] if not row["Parcela"]]
    assert sum(float(row["Participação (%)"]) for row in sources) == pytest.approx(100)
    contributions = [float(row["Contribuição"]) for row in sources]
    assert contributions == pytest.approx(
        [row["contribution"] for row in point["budget"]], abs=1e-10
    )


def test_a_drafts_readings_go_out_with_their_zeros_and_origins(lab):
    readings = flask_readings()
    readings["series"][0]["weighings"][1] |= {"origins": {"loaded_g": "captured"}}
    path = f"calibration-sessions/{lab.draft(readings=readings)['id']}"
    second = rows(lab.auditor, path, table="readings")[1]
    assert (second["Cheio (g)"], second["Origem: cheio"]) == ("159,7050", "Capturada")
    assert [*sheets(fetch(lab.auditor, path))] == [
        "Resultados",
        "Balanço de incertezas",
        "Leituras",
    ]
    blank = f"calibration-sessions/{lab.draft(readings={})['id']}"
    assert [*sheets(fetch(lab.auditor, blank))] == ["Leituras"]
    refused(lab.auditor.get(f"/exports/{blank}?table=budget"), 422, "export-no-result")


def test_a_saved_budget_goes_out(lab):
    worksheet = {"method": "budget", "inputs": [{"name": "a", "u": 0.3}, {"name": "b", "u": 0.4}]}
    saved = lab.admin.create("/budgets", {"name": "Soma", "worksheet": worksheet})
    shares = [
        row["Participação (%)"]
        for row in rows(lab.auditor, f"budgets/{saved['id']}", table="budget")
    ]
    assert shares == ["36", "64"]


def test_each_valid_certificate_gets_a_label_from_the_first_free_place(lab):
    refused(lab.technician.get("/exports/labels"), 422, "label-none")
    first, second, gone = (
        lab.issued(lab.instrument(identification=name)) for name in ("<b>A&B</b>", "B-2", "C-3")
    )
    lab.signatory.create(f"/certificates/{gone['id']}/withdraw", {"reason": "Wrong item"})
    pages = PdfReader(io.BytesIO(fetch(lab.technician, "labels", start=21))).pages
    texts = [page.extract_text() for page in pages]
    assert len(texts) == 2
    assert first["number"] in texts[0] and "<b>A&B</b>" in texts[0]
    assert second["number"] in texts[1] and gone["number"] not in texts[1]
    withdrawn = lab.technician.get("/exports/labels", params={"certificate_id": gone["id"]})
    refused(withdrawn, 409, "label-not-valid")
    refused(lab.technician.get("/exports/labels?start=22"), 422, "value-less-than-equal", "start")
