"""Text as PDF viewers copy it gives the certificate's figures, or a question."""

from tests.imports.test_dcc import notes, points, read
from tests.support.certificates_in import AIR_RESULTS, BALANCE_RESULTS, page, pdf_with, printed
from tests.support.lab import ok, refused

EXPECTED = [("950.0", "-0.2", "0.4", "2"), ("1013.2", "0.1", "0.4", "2")]
ROWS = "950,0 -0,2 0,4 2\n1013,2 0,1 0,4 2\n"
HEAD = "Indicação (hPa) Erro (hPa) Incerteza expandida (hPa) Fator de abrangência k\n"


def test_every_way_to_copy_a_table_gives_the_same_points(lab):
    for text in [
        HEAD + ROWS,
        HEAD + "950,0 − 0,2 ± 0,4 2\r\n\r\n1\u202f013,2 + 0,1 ± 0,4 2",
        "Indicação\nmédia\n(hPa)\nErro de\nindicação\n(hPa)\nIncerteza\nexpandida\n(hPa)\nk\n"
        + ROWS,
        "Indicação Erro U k\n(hPa) (hPa) (hPa) -\n" + ROWS,
        "Indication / hPa Error / Pa U / Pa k\n950.0 -2E1 4E1 2\n1013.2 1E1 4E1 2",
        "Indicação Erro U (k=2)\n950,0 hPa -0,2 hPa 0,4 hPa\n1013,2 hPa 0,1 hPa 0,4 hPa",
        "Indicação (hPa) Erro (hPa) U (hPa)\n950,0 -0,2 0,4\n1013,2 0,1 0,4\nPara k = 2.",
        HEAD + ROWS.replace("\n", "\nPágina 1 de 2\n", 1),
        HEAD + ROWS.replace("\n", "\nPágina 1 de 2\n" + HEAD, 1),
        "Nº Indicação Erro U k Situação\n1 950,0 -0,2 0,4 2 OK\n2 1013,2 0,1 0,4 2 Não conforme",
        "Indicação\nErro\nU\nk\n" + ROWS.replace(" ", "\n"),
        "Indicação\tErro\tU\tk\n" + ROWS.replace(" ", "\t"),
        "Indicação   Erro   U   k   Lote\n950,0   -0,2   0,4   2   7\n1013,2   0,1   0,4   2   7",
    ]:
        answer = ok(read(lab, text, "barometer"))
        assert (points(answer), answer["points_are"]) == (EXPECTED, "error"), text


def test_a_whole_page_gives_the_table_after_adjustment_and_the_certificates_own_facts(lab):
    answer = ok(read(lab, page("Balança", "BAL-01", "0,1 mg", BALANCE_RESULTS), "balance"))
    assert points(answer) == [
        ("0.0000", "0.0000", "0.0001", "2.00"),
        ("219.9998", "-0.0002", "0.0003", "2.05"),
    ]
    assert [point["dof"] for point in answer["points"]] == [None, "50"]
    facts = ("number", "calibrated_on", "issuer", "valid_until", "resolution")
    assert [answer[name] for name in facts] == ["C-BAL-01/26", "2026-03-02", None, None, "0.0001"]
    assert answer["item"]["identification"] == "BAL-01"
    assert notes(answer) == ["import-stage-after", "import-tables-left"]


def test_each_quantity_takes_its_own_table(lab):
    text = page("Termo-higrobarômetro", "THB-01", "0,1 °C / 1 %UR / 0,1 hPa", AIR_RESULTS)
    answer = ok(read(lab, text, "barometer,thermometer,hygrometer"))
    assert [
        (q["kind"], q["resolution"], points(q)[1][:2]) for q in (answer, *answer["quantities"])
    ] == [
        ("barometer", "0.1", ("1050.0", "-0.1")),
        ("thermometer", "0.1", ("30.0", "-0.1")),
        ("hygrometer", "1", ("90", "1")),
    ]
    bare = "Indicação Erro U k\n20 1 2 2\n30 1 2 2"
    refused(read(lab, bare, "thermometer,hygrometer"), 422, "import-choose-quantity", "quantity")
    assert ok(read(lab, bare, "thermometer,hygrometer", quantity="hygrometer"))["unit"] == "%"


def test_kelvins_and_mercury_are_converted(lab):
    kelvins = ok(read(lab, "Indicação (K) Correção (mK) U (mK) k\n293,15 -12 8 2\n303,15 4 8 2"))
    assert points(kelvins)[0] == ("20.00", "-0.012", "0.008", "2")
    mercury = "Valores em mmHg\nIndicação Erro U k\n700 1 1 2\n760 0 1 2"
    refused(read(lab, mercury, "barometer"), 422, "import-choose-unit", "unit")
    assert points(ok(read(lab, mercury, "barometer", unit="mmHg")))[0][:2] == (
        "933.256800",
        "1.333224",
    )


def test_what_the_text_does_not_settle_is_asked_for(lab):
    by_column = "Indicação\nErro\nU\nk\n950,0\n1013,2\n-0,2\n0,1\n0,4\n0,4\n2\n2"
    for text, code in [
        (ROWS, "import-column-missing"),
        (by_column, "import-column-missing"),
        (HEAD + ROWS + "1050,0 0,4 2", "import-pasted-row"),
        (HEAD + ROWS + "1050,0 0,4", "import-pasted-row"),
        (HEAD + ROWS + "1050,000 1 0,400 2 2", "import-pasted-row"),
        (HEAD + ROWS + ROWS, "import-series-repeated"),
        (HEAD.replace("Erro", "Desvio") + ROWS, "import-choose-sign"),
        ("Indicação Erro U\n950,0 -0,2 0,4\n1013,2 0,1 0,4", "import-choose-k"),
        (
            f"Antes do ajuste\n{HEAD}{ROWS}Após o ajuste\nP (hPa) E I F\n{ROWS}",
            "import-column-missing",
        ),
        ("Ponto Erro U Erro U k\n950 1 0,4 0,1 0,4 2\n990 1 0,4 0,1 0,4 2", "import-choose-column"),
    ]:
        refused(read(lab, text, "barometer"), 422, code)


def test_a_header_that_was_not_understood_leaves_both_units_to_the_user(lab):
    text = "Massa Afastamento Dúvida\n(g) (mg) (mg)\n10,0 0,1 0,2\n200,0 -0,3 0,4"
    chosen = {"mapping": "at:A,error:B,U:C", "k": "2"}
    refused(read(lab, text, "balance", **chosen), 422, "import-choose-unit", "unit")
    refused(read(lab, text, "balance", unit="g", **chosen), 422, "import-choose-unit", "value_unit")
    answer = ok(read(lab, text, "balance", unit="g", value_unit="mg", **chosen))
    assert points(answer)[1] == ("200.0", "-0.0003", "0.0004", "2")


def test_columns_are_known_by_the_names_that_certificates_give_them(lab):
    both = "950,2 950,0 -0,2 0,4 2\n1013,1 1013,2 0,1 0,4 2"
    for text in [
        "Valor Convencional Média das Leituras Erro de Indicação Incerteza de Medição k\n" + both,
        "Leitura no Padrão Leitura no Equipamento Erro Incerteza Expandida k'\n" + both,
        "Valor de referência Valor do equipamento Erro Incerteza Factor de expansão k=xx\n" + both,
        "Standard UUT Error Uncertainty k\nhPa hPa hPa hPa\n" + both,
        "Referência / Reference Indicação / Indication Erro / Error U k\n" + both,
        "Reference Indication Error Uncertainty Expansion factor\nL I E U(E) k\n" + both,
        "Reference Value Indication Error of Indication Expanded Uncertainty k\n"
        "1 950.2 950.0 -0.2 0.4 2\n2 1013.1 1013.2 0.1 0.4 2",
        "Indicação (hPa) Erro antes do ajuste (hPa) Erro após o ajuste (hPa) U (hPa) k\n"
        "950,0 3,0 -0,2 0,4 2\n1013,2 3,1 0,1 0,4 2",
        "Indicação (hPa) Erro (hPa) U (hPa) Temperatura de referência (°C) k\n"
        "950,0 -0,2 0,4 20 2\n1013,2 0,1 0,4 20 2",
        "Indicação (hPa) Erro (hPa) Incerteza expandida U (hPa) Fator de abrangência k\n"
        "950,0 -0,2 0,4 2\n1 013,2 0,1 0,4 2",
        HEAD + "950,0 -2 × 10-1 4 × 10⁻¹ 2\n1013,2 1 x 10^-1 0,4 2",
    ]:
        answer = ok(read(lab, text, "barometer"))
        assert (points(answer), answer["points_are"]) == (EXPECTED, "error"), text
    other = ok(
        read(lab, f"Altura (mm) {HEAD}80 950,0 -0,2 0,4 2\n80 1013,2 0,1 0,4 2", "barometer")
    )
    assert (points(other), notes(other)) == (EXPECTED, ["import-columns-unknown"])


def test_spaces_inside_numbers_do_not_split_a_heading_in_two(lab):
    head = "Carga (g) Indicação (g) Erro (mg) Incerteza expandida U (mg) Fator de abrangência k\n"
    rows = "100,000 0 100,000 1 0,1 0,2 2\n220,000 0 219,999 8 -0,2 0,3 2"
    assert points(ok(read(lab, head + rows, "balance")))[1] == (
        "219.9998",
        "-0.0002",
        "0.0003",
        "2",
    )
    unsure = (
        "Massa posta (g)\nIndicação (g) Erro (g) U (g) k\n100 100,1 0,1 0,2 2\n200 200,1 0,1 0,2 2"
    )
    refused(read(lab, unsure, "balance"), 422, "import-column-missing")


def test_a_row_with_a_remark_is_not_passed_over(lab):
    for row in ("1050,0 0,2 0,4 2 Nota: fora do escopo", "Fora do escopo: 1050,0 0,2 0,4 2"):
        refused(read(lab, HEAD + ROWS + row, "barometer"), 422, "import-pasted-row", "rows.4")


def test_a_second_sensors_table_is_not_joined_to_the_first_unless_both_are_picked(lab):
    higher = "1020,0 0,6 0,4 2\n1050,0 0,7 0,4 2"
    for title in ("Sensor externo", "Página 2 de 2\nSensor externo", "Outro ensaio"):
        text = f"Sensor interno\n{HEAD}{ROWS}{title}\n{HEAD}{higher}"
        refused(read(lab, text, "barometer"), 422, "import-choose-table", "sheet")
    first = ok(read(lab, text, "barometer", sheet="1"))
    assert (points(first), first["tables_read"]) == (EXPECTED, [1])
    assert first["sheet"] == "1 · Sensor interno · 950,0 | -0,2 | 0,4 | 2"
    assert len(ok(read(lab, text, "barometer", sheet="1,2"))["points"]) == 4
    refused(read(lab, text, "barometer", sheet="1,3"), 422, "import-table-unknown", "sheet")
    twice = f"Ensaio A\n{HEAD}{ROWS}Ensaio B\n{HEAD}{ROWS}"
    refused(read(lab, twice, "barometer", sheet="1,2"), 422, "import-series-repeated")


def test_a_date_is_taken_only_where_it_is_surely_the_calibrations(lab):
    table = "Indication Error U k\n950.0 -0.2 0.4 2\n1013.2 0.1 0.4 2"
    for line, day in [
        ("Calibration date: 03/02/2026", None),
        ("Calibration date: 23/02/2026", "2026-02-23"),
        ("Calibration date: 3 March 2026", "2026-03-03"),
        ("Data da calibração: 03/02/2026", "2026-02-03"),
        ("Certificado de calibração\nData: 03/02/2026", None),
    ]:
        assert ok(read(lab, f"{line}\n{table}", "barometer"))["calibrated_on"] == day, line


def test_the_number_may_stand_under_the_title(lab):
    top = "CERTIFICADO DE CALIBRAÇÃO\nNº 123/2026\nFabricante: Exemplo SA Modelo: B 20\n"
    answer = ok(read(lab, top + HEAD + ROWS, "barometer"))
    marks = (answer["number"], answer["item"]["manufacturer"], answer["item"]["model"])
    assert marks == ("123/2026", "Exemplo SA", "B 20")


def test_a_standard_that_has_no_points_takes_none(lab):
    refused(read(lab, HEAD + ROWS, "reference-liquid"), 422, "not-for-this-standard", "kinds")


def test_a_pdf_gives_its_text_or_says_why_not(lab):
    def text_of(pdf):
        return lab.technician.post("/imports/certificate-text", content=pdf)

    pdf = printed(HEAD + ROWS)
    assert points(ok(read(lab, ok(text_of(pdf))["text"], "barometer"))) == EXPECTED
    refused(text_of(pdf_with()), 422, "import-pdf-no-text")
    refused(text_of(pdf_with("secret")), 422, "import-pdf-damaged")
    refused(text_of(pdf[:300]), 422, "import-pdf-damaged")
    refused(text_of(b"text"), 422, "file-not-pdf")
