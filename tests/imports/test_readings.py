"""Files as people save them give the clean file's weighings, or a refusal; never other figures."""

from datetime import date
from pathlib import Path

import pytest

from menisco.core.errors import Refusal
from menisco.core.i18n import LANGUAGES
from menisco.exchange.imports.readings import ReadingChoices, read_weighings
from menisco.exchange.imports.table import read_table
from tests.support.lab import ok, refused
from tests.support.workbooks import workbook

FILES = Path(__file__).parent / "files"
CLEAN = (FILES / "clean.csv").read_text()
NAMES, *ROWS = [line.split(",") for line in CLEAN.splitlines()]
WEIGHINGS = [dict(zip(NAMES, row, strict=True)) for row in ROWS]
HEAD = "Nominal;Vazio (g);Cheio (g);Temperatura da água\n"
BODY = "".join(";".join(row).replace(".", ",") + "\n" for row in ROWS)
BRAZIL = HEAD + BODY
ONE = "10;25,1034;35,0712;20,1\n"


def parse(file, **choices):
    chosen = ReadingChoices(**choices)
    data = file.encode() if isinstance(file, str) else file
    return read_weighings(read_table(data, "readings", chosen), chosen, "en")


def weighings(file, **choices):
    return parse(file, **choices).model_dump()["weighings"]


def refusal(file, **choices):
    with pytest.raises(Refusal) as caught:
        parse(file, **choices)
    assert all(caught.value.describe(language) for language in LANGUAGES)
    return caught.value


def post(lab, name, **params):
    return lab.technician.post(
        "/readings/parse", content=(FILES / name).read_bytes(), params=params
    )


def test_every_sample_file_gives_the_clean_weighings_digit_for_digit(lab):
    names = [path.name for path in FILES.glob("[!.]*") if path.name != "ambiguous.csv"]
    assert len(names) == 9
    for name in names:
        assert ok(post(lab, name))["weighings"] == WEIGHINGS, name


def test_an_ambiguous_file_names_the_row_the_column_and_the_choice(lab):
    cause = refused(post(lab, "ambiguous.csv"), 422, "import-choose-decimal", "decimal")
    assert "Row 2, column B “vazio (mg)”: “25.103”" in cause["message"]
    assert ok(post(lab, "ambiguous.csv", decimal="comma"))["weighings"][0]["empty_g"] == "25.103"
    assert ok(post(lab, "ambiguous.csv", decimal="point"))["weighings"][0]["empty_g"] == "0.025103"


def test_the_declared_type_of_the_body_does_not_matter(lab):
    for declared in ("text/csv", "application/json", "application/x-www-form-urlencoded"):
        sent = {"content": CLEAN.encode(), "headers": {"Content-Type": declared}}
        assert ok(lab.technician.post("/readings/parse", **sent))["weighings"] == WEIGHINGS
    refused(lab.technician.post("/readings/parse"), 422, "import-empty")
    refused(post(lab, "clean.csv", decimals="comma"), 422, "value-extra-forbidden")


def test_the_columns_can_be_seen_though_the_file_is_refused(lab):
    data = (FILES / "ambiguous.csv").read_bytes()
    found = ok(lab.technician.post("/imports/readings/columns", content=data))
    assert [column["field"] for column in found["columns"]] == NAMES
    assert found["columns"][1]["samples"] == ["25.103", "35.071"]


@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac-roman"],
)
@pytest.mark.parametrize("title", ["", "Calibração de pipeta, 10 µL; São João\n"])
def test_any_encoding(encoding, title):
    assert weighings((title + BRAZIL).encode(encoding)) == WEIGHINGS


@pytest.mark.parametrize("ending", ["\r\n", "\r", "\r\r\n", "\n\n", ";\n", " \n"])
@pytest.mark.parametrize("separator", [";", "\t", "|", " ; ", "   "])
def test_any_separator_and_line_end(separator, ending):
    assert weighings(BRAZIL.replace("\n", ending).replace(";", separator)) == WEIGHINGS


@pytest.mark.parametrize(
    "header",
    [
        "VOLUME NOMINAL (ML);MASSA VAZIO (G);MASSA CHEIO (G);TEMPERATURA DA AGUA (OC)",
        "nominal_ml;emptyG;loadedG;waterC",
        "Vol. nominal / mL;Tara / g;Peso bruto / g;T água / ºC",
        "Nominal volume;Empty vessel, g;Filled vessel, g;Water temp. °C",
        "Ponto;Massa inicial em gramas;Massa final em gramas;Temp",
        "Ponto;Massa do recipiente vazio;Massa do recipiente cheio;Temperatura do líquido",
        '"Volume\nnominal";"Massa vazio\n(g)";"Massa cheio\n(g)";"Temp.\nda água"',
        "Nominal;Vazio;Cheio;A\u0301gua",
        "\u200bNominal;Vazio\xa0(g);Cheio\xa0(g);Temperatura",
        "Nominal;Vazio;Cheio;Temperatura\nmL;g;[g];(°C)",
        "Nominal;Massa (g);;Temperatura\n;Vazio;Cheio;da água",
        "nominal;empty_g;loaded_g;water_c\n-;g;g;-",
        "# nominal;vazio;cheio;temp",
        "Cliente:;Exemplo\nNominal:;10;Temperatura:;20\n\nNominal;Vazio;Cheio;Temp",
        "sep=;\nNominal;Vazio;Cheio;Temp",
    ],
)
def test_any_header(header):
    assert weighings(f"{header}\n{BODY}") == WEIGHINGS


@pytest.mark.parametrize(
    "file",
    [
        HEAD + "10;+25,1034;3,50712E+01;20,1",
        HEAD + "10 mL;25103,4 mg;0,0350712 kg;20,1ºC",
        HEAD + "１０;２５,１０３４;35,0712;20,1",
        HEAD + ONE + "10;Média;35,0712;20,1",
        HEAD.strip() + ";Obs\n10;25,1034;35,0712;20,1;máximo\n;25,1034;35,0712;20,1;Média",
        HEAD + "10;25,103 4;35.0712;20.1",
        HEAD + '="10";\'25,1034;"35,0712" ;20,1\x1a',
        "Nominal;Vazio (mg);Cheio (mg);Temp\n10;25 103,4;35'071,2;20,1",
        'Nominal,Empty (mg),Loaded (mg),Temp\n10,"25,103.4","35,071.2",20.1',
        "Nominal;Vazio;Cheio;Temp\nmL;mg;mg;°C\n10;25103,4;35071,2;20,1",
        ";Massa (mg);;\nNominal;Vazio;Cheio;Temp\n10;25103,4 mg;35071,2 mg;20,1",
        "Nominal;Massa (mg);;Temp\n;Vazio;Cheio;\n10;25103,4;35071,2;20,1",
        "Nominal;Vazio;Cheio;Unidade;Temp\n10;25103,4;35071,2;mg;20,1",
        "Nº;Ponto;Nominal;Temp. ar;Temperatura da água;Massa;Vazio;Cheio\n"
        "1;1;10;23;20,1;9,9678;25,1034;35,0712",
        HEAD.strip() + ";;\n10;25,1034;35,0712;20,1;Média;9,97",
        "nominal empty loaded temp\n10 25.1034 35.0712 20.1",
    ],
)
def test_any_way_of_writing_a_weighing(file):
    assert weighings(file) == WEIGHINGS[:1]


def test_every_row_that_is_not_read_is_listed():
    lines = BODY.splitlines(keepends=True)
    parsed = parse(
        f"Data: 03/11/2026\n{HEAD}{''.join(lines[:3])}Média;35,07;45,04;20,1\n\n{HEAD}"
        f"{''.join(lines[3:])}5;;;\nDesvio-padrão (g);4,9;4,9;0,1\nTécnico:;Exemplo\nUmidade:;55\n"
    )
    assert parsed.model_dump()["weighings"] == WEIGHINGS
    assert [(row.row, row.reason) for row in parsed.skipped] == [
        (1, "title"), (6, "summary"), (8, "header"), (12, "no-reading"), (13, "summary"),
        (14, "note"), (15, "note"),
    ]  # fmt: skip
    assert parsed.calibrated_on == date(2026, 11, 3)


@pytest.mark.parametrize("name", ["libreoffice.xlsx", "libreoffice.xls", "libreoffice.ods"])
def test_workbook_formats_give_units_dates_and_hidden_rows(name):
    parsed = parse((FILES / name).read_bytes())
    assert (parsed.sheets, parsed.nominal_unit) == (["Leia-me", "Pesagens"], "mL")
    assert parsed.calibrated_on == date(2026, 11, 3)
    assert [note.code for note in parsed.notes] == ["import-one-sheet", "import-hidden-rows"]
    failed = refusal((FILES / name).read_bytes(), mapping="water_c:E")
    assert (failed.code, failed.field) == ("import-failed-formula", "rows.6.water_c")


@pytest.mark.parametrize(
    ("file", "code", "field"),
    [
        (HEAD + ONE + "10;35,07l2;45,0420;20,1", "import-not-a-number", "rows.3.empty_g"),
        (HEAD + ONE + "10;erro;erro;20,1", "import-not-a-number", "rows.3.empty_g"),
        (HEAD + ONE + "10;NaN;inf;20,1", "import-not-a-number", "rows.3.empty_g"),
        (HEAD + ONE + "10;;45,0420;20,1", "import-cell-blank", "rows.3.empty_g"),
        (HEAD + ONE + "10;35,0712", "import-cell-blank", "rows.3.loaded_g"),
        (HEAD + ONE + "10;35.071;45,0420;20,1", "import-choose-decimal", "decimal"),
        (HEAD + "10;25.103;35.071;20,1", "import-choose-decimal", "decimal"),
        ((HEAD + "10;25,103;35,071;20").replace(";", "\t"), "import-choose-decimal", "decimal"),
        ("Nominal;Massa;Massa 2;Temp\n" + ONE, "import-column-missing", "mapping.empty_g"),
        (HEAD + ONE + ONE + ";60,1746;70,1424;40,2", "import-cell-blank", "rows.4.nominal"),
        (HEAD + ONE + "Ponto 2\n;25,2210;30,2049;20,2", "import-cell-blank", "rows.4.nominal"),
        (HEAD + ONE + "5;;;\n;25,2210;30,2049;20,2", "import-cell-blank", "rows.4.nominal"),
        (HEAD + "0;25,1034;35,0712;20,1", "import-not-positive", "rows.2.nominal"),
        (HEAD + "10;25,1034;35,0712;201", "import-not-a-temperature", "rows.2.water_c"),
        (HEAD + "10;25,1034;35,0712;68 °F", "import-wrong-unit", "rows.2.water_c"),
        (HEAD + "10;25,1034 mL;35,0712;20,1", "import-wrong-unit", "rows.2.empty_g"),
        (HEAD.replace("(g)", "(lb)") + ONE, "import-wrong-unit", "rows.2.empty_g"),
        (HEAD + ONE + "10;1,0;2,0;", "import-choose-temperature", "blank_temperatures"),
        (HEAD + ONE + HEAD.replace("(g)", "(mg)") + ONE, "import-second-header", "rows.3"),
        (HEAD + ONE + "Nominal;Cheio;Vazio;Temp\n" + ONE, "import-second-header", "rows.3"),
        ("Nominal;Cheio;Vazio\n1;2;1\n" + HEAD + ONE, "import-second-header", "rows.1"),
        (HEAD + '10;"25,1034;35,0712;20,1\n' + ONE, "import-broken-quotes", None),
        (CLEAN + "5,35,1900,40,1733,20,3", "import-row-width", "rows.8"),
        ("nominal,empty,loaded,temp,obs\n5,1,6,20,\n5,6,11,20,5,", "import-row-width", "rows.3"),
        ("Massas em mg\nNominal;Vazio;Cheio;Temp\n" + ONE, "import-choose-mass-unit", "mass_unit"),
        ("Nominal;Vazio;Cheio (mg);Temp\n" + ONE, "import-choose-mass-unit", "mass_unit"),
        ("Nominal (µL);Massa;Temp\n10;9,9280;20,1", "import-choose-mass-unit", "mass_unit"),
        ("Nominal;Vazio;Cheio;Temp\n10;25103,4;35071,2;20", "import-choose-mass-unit", "mass_unit"),
        ("Nominal;Massa (g);Unidade;Temp\n10;9,9280;mg;20", "import-two-units", "rows.2.unit"),
        ("Nominal;Tara;Massa;Temp\n" + ONE, "import-column-missing", "mapping.loaded_g"),
        ("Nominal;X;Cheio;Temp\n" + ONE, "import-column-missing", "mapping.empty_g"),
        ("Nominal;Vazio;Cheio;Temp. do ar\n" + ONE, "import-column-missing", "mapping.water_c"),
        ("Nominal;Cheio;Bruto;Temp\n" + ONE, "import-choose-column", "mapping.loaded_g"),
        (BODY, "import-column-missing", "mapping.empty_g"),
        (HEAD, "import-no-rows", None),
        (" \n\n", "import-empty", None),
        ("<html><table><tr><td>1", "import-web-page", None),
        (b"%PDF-1.7", "import-unknown-format", None),
        ("água\n".encode("cp1252") + BRAZIL.encode(), "import-mixed-encodings", None),
        ("Объём;Масса\n".encode("cp1251") + BODY.encode(), "import-choose-encoding", "encoding"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_its_place(file, code, field):
    refused_with = refusal(file)
    assert (refused_with.code, refused_with.field) == (code, field)


@pytest.mark.parametrize(
    ("file", "empty_g"),
    [
        (HEAD + "10;25,103;35,071;20,1", "25.103"),
        (HEAD + "10;25,103;35,071;20", "25.103"),
        (HEAD + "10;25.103;35.071;20.1", "25.103"),
        ("nominal,empty_g,loaded_g,water_c\n10,25.103,35.071,20", "25.103"),
        (HEAD.replace("(g)", "(mg)") + "10;25.103;35.071;20,1", "25.103"),
        (HEAD + "1000;1.250;2.247,5;20\n1000;251,5;1.248,5;20", "1250"),
    ],
)
def test_the_rest_of_the_file_may_settle_a_doubtful_number(file, empty_g):
    assert weighings(file)[0]["empty_g"] == empty_g


def test_the_user_maps_a_file_with_no_header_and_leaves_rows_out():
    mapping = "nominal:A,empty_g:B,loaded_g:C,water_c:D"
    parsed = parse(BODY + "x;y;1;2", mapping=mapping, skip="7")
    assert parsed.model_dump()["weighings"] == WEIGHINGS
    assert [row.reason for row in parsed.skipped] == ["chosen"]
    assert weighings("a;b;c;d\n" + BODY, mapping=mapping, header_row=1) == WEIGHINGS
    assert refusal(BRAZIL, mapping="nominal:Z").code == "import-column-unknown"
    assert refusal(BRAZIL, mapping="nominal:A,water_c:A").code == "import-column-twice"
    assert refusal(BRAZIL, mapping="mass:A").code == "import-field-unknown"
    assert refusal(BRAZIL, header_row=40).code == "import-header-row-empty"


def test_a_lone_column_of_masses_with_decimal_commas_is_one_column():
    parsed = parse("Massa (mg)\n9,9280\n9,8850\n", mapping="nominal:-,water_c:-")
    assert parsed.one_mass_column
    assert parsed.model_dump()["weighings"][1] == dict(
        zip(NAMES, (None, "0", "0.0098850", None), strict=True)
    )


def test_nominal_volumes_come_in_the_unit_asked_for():
    file = "Nominal (mL);Massa (g);Temp\n0,5;0,4985;20"
    assert weighings(file, nominal_unit="uL")[0]["nominal"] == "500"
    mixed = "Nominal;Massa (g);Temp\n1 mL;0,9970;20\n100 µL;0,0997;20\n"
    assert [one["nominal"] for one in weighings(mixed)] == ["1000", "100"]
    assert refusal(mixed + "5;0,0050;20").code == "import-unit-missing"


def test_blank_temperatures_are_left_or_repeated_as_chosen():
    file = HEAD + ONE + "10;35,0712;45,0420;-"
    assert weighings(file, blank_temperatures="leave")[1]["water_c"] is None
    assert weighings(file, blank_temperatures="repeat")[1]["water_c"] == "20.1"


def test_channels_and_stages_hold_until_the_next():
    head = "Etapa;Canal;Nominal;Massa (mg);Temp\n"
    file = head + "Antes do ajuste;1;10;9,91;20\n;;;9,92;20\nApós o ajuste;Canal 2;;9,99;20\n"
    assert [(one["stage"], one["channel"]) for one in weighings(file)] == [
        ("as-found", 1), ("as-found", 1), ("as-left", 2)
    ]  # fmt: skip
    assert refusal(head + "Talvez;1;10;9,91;20").code == "import-not-a-stage"
    assert refusal(head + ";B;10;9,91;20").code == "import-not-a-channel"


def test_a_mass_that_lost_its_decimal_sign_is_remarked_on():
    (note,) = parse(BRAZIL + "5;35,1900;401733;20,3").notes
    assert (note.code, "rows: 8." in note.message) == ("import-unlike-nominal", True)


def test_a_formula_over_the_column_is_a_summary_even_without_a_label():
    mean = [None, ("=AVERAGE(B2:B3)", 30.0), ("=AVERAGE(C2:C3)", 40.0), 20.1]
    parsed = parse(
        workbook([NAMES, [10, 25.1034, 35.0712, 20.1], [None, 35.0712, 45.042, 20.1], mean])
    )
    assert parsed.model_dump()["weighings"] == WEIGHINGS[:2]
    assert [row.reason for row in parsed.skipped] == ["summary"]


def test_a_workbooks_numbers_are_never_doubtful_and_lose_only_binary_noise():
    rows = [["Nominal", "Massa (g)", "Temp"], [2, 25.1034 - 25.1014, 20.125]]
    assert weighings(workbook(rows, {1: "0.000000", 2: "0.0"}))[0] == dict(
        zip(NAMES, ("2", "0", "0.002000", "20.125"), strict=True)
    )


def test_a_reading_that_a_spreadsheet_turned_into_a_date_is_refused():
    file = workbook([NAMES, [10, 25.1034, 35.0712, 46042]], {3: "d-mmm"})
    assert refusal(file).field == "rows.2.water_c"


def test_of_two_sheets_with_weighings_the_user_chooses():
    file = workbook(Antes=[NAMES, ROWS[0]], Depois=[NAMES, ROWS[1]])
    assert refusal(file).field == "sheet"
    assert weighings(file, sheet="Depois") == WEIGHINGS[1:2]
    assert refusal(file, sheet="Outra").code == "import-sheet-unknown"


@pytest.mark.parametrize(("last", "noted"), [("35,07133", True), ("35,0715", False)])
def test_an_unlabelled_row_that_equals_the_mean_of_those_above_is_pointed_out(last, noted):
    rest = "".join(f";25,1034;{loaded};20,1\n" for loaded in ("35,0718", "35,0710", last))
    parsed = parse(HEAD + ONE + rest)
    assert len(parsed.weighings) == 4
    assert ("mean of the rows above: 5." in str(parsed.notes)) == noted
