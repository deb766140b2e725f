"""Text as PDF viewers copy it gives the certificate's figures, or a question."""

from tests.imports.test_dcc import notes, points, read
from tests.support.certificates_in import AIR_RESULTS, BALANCE_RESULTS, page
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
