"""A layout that the user draws, and the account of every cell. All figures are synthesised."""

# ruff: noqa: E501
import io
import json

import pytest
import xlsxwriter

from menisco.exchange.imports.choices import Choices
from menisco.exchange.imports.opening import fitting
from menisco.exchange.imports.own_columns import OwnColumns, Wanted, read_own
from menisco.exchange.imports.table import read_table_with
from tests.support.lab import ok, refused
from tests.support.sheets import parse, refusal
from tests.support.workbooks import ods, workbook


def layout(*ranges):
    """Each range is `cells field`, then its unit or `=value`."""

    def one(cells, field, more=None):
        named = {"value": more[1:]} if more and more[0] == "=" else {"unit": more} if more else {}
        return {"field": field} | ({} if cells == "*" else {"cells": cells}) | named

    return json.dumps({"ranges": [one(*text.split(maxsplit=2)) for text in ranges]})


def read(parsed):
    return [(one.nominal, one.loaded_g, one.water_c) for one in parsed.weighings]


def odd_form(*rows, title="Ficha 7"):
    return "\n".join([f"{title};;", "Θ;20,1;", "Zq;100;500", *rows, "Soma de controle;7,5;8,5"])


ODD = odd_form("a;99,81;499,1", "b;99,75;498,9")
DRAWN = ("B4:C5 net_g mg", "B3:C3 nominal µL", "B2 water_c")


def test_a_layout_reads_a_sheet_that_no_rule_can():
    assert refusal(ODD).field.startswith("mapping.")
    parsed = parse(ODD, layout=layout(*DRAWN))
    assert read(parsed) == [
        ("100", "0.09981", "20.1"), ("100", "0.09975", "20.1"),
        ("500", "0.4991", "20.1"), ("500", "0.4989", "20.1"),
    ]  # fmt: skip
    assert parsed.sources == ["B4", "B5", "C4", "C5"]
    assert [(one.code, one.cells) for one in parsed.notes[1:]] == [
        ("import-figures-unread", ["B6", "C6"])
    ]
    assert parse(ODD, layout=layout(*DRAWN, "A6:C6 ignore")).notes[1:] == []


@pytest.mark.parametrize("count", [1, 2, 5])
def test_a_saved_layout_follows_the_next_files_rows(count):
    saved = parse(ODD, layout=layout(*DRAWN, "A6:C6 ignore")).layout
    rows = [f"r;99,7{n};499,{n}" for n in range(count)]
    file = "Mais um título\n" + odd_form(*rows, title="Ficha 8").replace("20,1", "21,3")
    parsed = parse(file, layout=saved.model_dump_json())
    assert read(parsed)[:count] == [("100", f"0.0997{n}", "21.3") for n in range(count)]
    assert (len(parsed.weighings), parsed.notes[1:]) == (2 * count, [])


def test_a_layout_fits_only_files_with_its_labels():
    plain = "Nominal (µL);Massa (mg);Temp\n100;99,8;20,1\n100;99,7;20,1"
    saved = [parse(ODD, layout=layout(*DRAWN)).layout, parse(plain).layout]
    for file, fits in {
        odd_form("a;1;2"): [True, False],
        plain.replace(";", "\t"): [False, True],
        plain + "\n500;499,1;20,2": [False, True],
        plain.replace("(mg)", "(g)"): [False, False],
        plain.replace("Massa (mg);Temp", "Temp;Massa (mg)"): [False, False],
        "%PDF": [False, False],
    }.items():
        assert fitting(file.encode(), "readings", saved) == fits, file
    assert refusal(plain, layout=saved[0].model_dump_json()).code == "import-layout-misfit"


def test_more_repeats_than_the_layout_knows_are_never_dropped_in_silence():
    file = "Volume (µL);Temp;m1 (mg);m2 (mg)\n100;20,1;99,8;99,7"
    saved = parse(file).layout.model_dump_json()
    wider = parse(file.replace("\n", ";m3 (mg)\n") + ";99,9", layout=saved)
    assert [one.cells for one in wider.notes if one.code == "import-figures-unread"] == [["E2"]]


def test_ranges_find_each_other_by_position():
    file = "x;y;t;;x;y;t\n25,1034;35,0712;20,1;;25,2210;30,2049;20,4\n25,1030;35,0720;20,2"
    drawn = layout(
        "A2:A3 empty_g g", "B2:B3 loaded_g g", "C2:C3 water_c", "E2:E3 empty_g g", "F2:F3 loaded_g g",
        "G2:G3 water_c", "A2:C3 nominal =10 mL", "E2:G3 nominal =5 mL", "* stage =as-left",
    )  # fmt: skip
    parsed = parse(file, layout=drawn)
    assert read(parsed) == [
        ("10", "35.0712", "20.1"),
        ("10", "35.0720", "20.2"),
        ("5", "30.2049", "20.4"),
    ]
    assert [(one.empty_g, one.stage) for one in parsed.weighings][1:] == [
        ("25.1030", "as-left"),
        ("25.2210", "as-left"),
    ]


def test_an_open_range_passes_over_summaries_and_takes_each_heading_above():
    file = "q\nPonto 100 µL\n1;99,8\n2;99,7\nMédia;99,75\nPonto 500 µL\n1;499,1"
    parsed = parse(
        file, layout=layout("B3:B net_g mg", "A2 nominal", "A6 nominal", "* water_c =20,5")
    )
    assert read(parsed) == [
        ("100", "0.0998", "20.5"),
        ("100", "0.0997", "20.5"),
        ("500", "0.4991", "20.5"),
    ]
    kept = parse(file, keep="5", layout=layout("B3:B net_g mg", "A2 nominal", "A6 nominal"))
    assert len(kept.weighings) == 4


def test_a_unit_in_the_sheet_counts_though_the_layout_omits_or_contradicts_it():
    file = "Xis (mg);Ípsilon (°F)\n99,8;68,2"
    assert read(parse(file, layout=layout("A2 net_g"))) == [(None, "0.0998", None)]
    assert refusal(file, layout=layout("A2 net_g", "B2 water_c")).code == "import-wrong-unit"
    assert (
        refusal(file, layout=layout("A2 net_g", "B2 water_c °C")).code == "import-layout-two-units"
    )
    assert refusal(file, layout=layout("A2 net_g g")).field == "layout.ranges.0.unit"
    assert read(parse(file, layout=layout("A2 net_g g", "A1 ignore"))) == [(None, "99.8", None)]


@pytest.mark.parametrize(
    ("drawn", "code", "field"),
    [
        ("{", "import-layout-not-json", "layout"),
        ("[]", "value-not-an-object", "layout"),
        (layout("B0 net_g"), "value-string-pattern-mismatch", "layout.ranges.0.cells"),
        (layout("B4 mass"), "import-field-unknown", "layout.ranges.0.field"),
        (layout("B4 net_g stone"), "import-layout-unit", "layout.ranges.0.unit"),
        (layout("* net_g"), "value-missing", "layout.ranges.0.cells"),
        (layout("ZZ4 net_g"), "import-column-unknown", "layout.ranges.0.cells"),
        (layout("B4:C5 net_g", "C5:C6 net_g"), "import-layout-overlap", "layout"),
        (layout("B2 water_c"), "import-layout-lacks", "layout"),
        (layout(), "import-layout-lacks", "layout"),
        (layout("B4:B5 empty_g"), "import-layout-lacks", "layout"),
        (layout("* net_g =5"), "import-no-rows", None),
        (layout("H40:H50 net_g"), "import-no-rows", None),
        (layout("B4:B5 net_g mL"), "import-wrong-unit", "rows.4.net_g"),
        (layout("B4:B5 net_g mg", "A2 water_c"), "import-not-a-number", "rows.2.water_c"),
        (layout("B4:B5 loaded_g mg", "C1:D3 empty_g mg"), "import-cell-blank", "rows.4.empty_g"),
    ],
)
def test_a_faulty_layout_is_refused_with_its_place(drawn, code, field):
    refused_with = refusal(ODD, layout=drawn)
    assert (refused_with.code, refused_with.field) == (code, field)


def test_the_grid_says_what_every_filled_cell_was_taken_for():
    file = (
        "Ficha\nTemperatura da água:;20,1\nNº;Nominal (µL);Massa (mg);Outra;Obs\n"
        "1;100;99,8;7,5;ok\n2;100;99,7;7,6\nMédia;;99,75"
    )
    parsed = parse(file)
    assert [
        [cell and (cell.field or cell.role) for cell in row.cells] for row in parsed.grid.rows
    ] == [
        ["skipped"],
        ["header", "water_c"],
        ["header"] * 5,
        ["ignored", "nominal", "net_g", "unread", "unread"],
        ["ignored", "nominal", "net_g", "unread"],
        ["skipped", None, "skipped"],
    ]
    assert [(one.cells, one.header, one.figures) for one in parsed.unread] == [
        ("D4:D5", "Outra", True),
        ("E4", "Obs", False),
    ]


def test_a_long_sheet_shows_its_ends_and_is_accounted_for_whole():
    rows = ["100;99,8;20,1"] * 1000
    rows[500] += ";7,5"
    parsed = parse("\n".join(["Nominal (µL);Massa (mg);Temp", *rows]))
    assert (len(parsed.grid.rows), parsed.grid.rows[-1].number, parsed.grid.complete) == (
        200,
        1001,
        False,
    )
    assert [one.cells for one in parsed.unread] == ["D502"]


def test_the_grid_and_the_questions_come_though_the_file_is_refused(lab):
    file = b"Nominal (mL);Massa (g);T inicial;T final\n10;9,9712;20,1;20,4"
    refused(lab.technician.post("/readings/parse", content=file), 422, "import-choose-column")
    shown = ok(lab.technician.post("/imports/readings/columns", content=file))
    assert [cell["role"] for cell in shown["grid"]["rows"][1]["cells"]] == [
        "value",
        "value",
        "unread",
        "unread",
    ]
    assert [(one["field"], one["cells"]) for one in shown["questions"]] == [
        ("mapping.water_c", ["C1", "D1"])
    ]
    shown["layout"]["ranges"].append({"cells": "D2", "field": "water_c"})
    params = {"layout": json.dumps(shown["layout"])}
    assert (
        ok(lab.technician.post("/readings/parse", content=file, params=params))["weighings"][0][
            "water_c"
        ]
        == "20.4"
    )


def test_every_route_takes_a_layout(lab):
    def send(path, file, *ranges, **params):
        return ok(
            lab.technician.post(
                path, content=file.encode(), params=params | {"layout": layout(*ranges)}
            )
        )

    customers = send(
        "/imports/customers/preview", "q;Alfa;Beta\nw;Santos;Recife", "B1:C1 name", "B2:C2 city"
    )
    assert [(row["values"]["name"], row["values"]["address"]) for row in customers["rows"]] == [
        ("Alfa", "Santos"),
        ("Beta", "Recife"),
    ]
    items = send(
        "/imports/instruments/preview", "q;Customer A\nP-1;10-100\nP-2;200", "B1 customer", "A2:A identification",
        "B2:B range_max µL", "* kind =micropipette", "* material =PP",
    )  # fmt: skip
    assert [
        (row["values"].get("range_min"), row["values"]["range_max"]) for row in items["rows"]
    ] == [("10", "100"), (None, "200")]
    points = send(
        "/imports/certificate-points/preview", "10;100\n0,1;0,2\n0,3;0,4", "A1:B1 at g", "A2:B2 error mg",
        "A3:B3 U mg", "* k =2", standard_id=lab.standards["balance"],
    )  # fmt: skip
    assert [(one["at"], one["value"], one["U"]) for one in points["points"]] == [
        ("10", "0.0001", "0.0003"),
        ("100", "0.0002", "0.0004"),
    ]
    air = send(
        "/readings/parse-air",
        "q;w\n68;101,2\n69,8;101,3",
        "A2:A temperature_c °F",
        "B2:B pressure_hpa kPa",
    )
    assert [(one["temperature_c"], one["pressure_hpa"]) for one in air["air"]] == [
        ("20.00", "1012"),
        ("21.00", "1013"),
    ]


def struck_workbook(*cells):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": True})
        rows = [
            ["Volume (µL)", "Temp", "m1 (mg)", "m2 (mg)"],
            [100, 20.1, 99.8, 91.5],
            [500, 20.2, 499.1, 498.9],
        ]
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(number, column, cell, struck if (number, column) in cells else None)
    return content.getvalue()


def test_a_struck_figure_is_left_out_and_its_neighbours_are_read():
    parsed = parse(struck_workbook((1, 3), (2, 1)))
    assert parsed.sources == ["C2", "C3", "D3"]
    assert [(one.code, one.cells) for one in parsed.notes[1:]] == [
        ("import-struck-rows", ["2:2"]),
        ("import-struck-read", ["3:3"]),
    ]
    assert [cell.role for cell in parsed.grid.rows[1].cells] == [
        "value",
        "value",
        "value",
        "skipped",
    ]
    assert len(parse(struck_workbook((1, 3)), keep="2").weighings) == 4


def test_an_open_document_shows_its_struck_cells_too():
    def row(text, style=""):
        cell = (
            f'<table:table-cell table:style-name="{style}"><text:p>{{}}</text:p></table:table-cell>'
        )
        return f"<table:table-row>{''.join(map(cell.format, text.split(';')))}</table:table-row>"

    styles = '<style:style style:name="s"><style:text-properties style:text-line-through-style="solid"/></style:style>'
    file = ods(
        row("Nominal;Massa (g);Temp") + row("10;9,1712;20,1", "s") + row("10;9,9712;20,1"), styles
    )
    assert parse(file).sources == ["B3"]


def test_a_running_sum_is_a_figure_and_a_columns_own_sum_is_not():
    rows = [
        ["Nominal (mL)", "Parcial", "Massa de água (g)", "Temp"],
        [10, 9.97, ("=SUM(B$2:B2)", 9.97), 20.1],
        [20, 9.98, ("=SUM(B$2:B3)", 19.95), 20.1],
        [20, None, ("=SUM(C2:C3)", 29.92), 20.1],
    ]
    assert parse(workbook(rows)).sources == ["C2", "C3"]


def test_a_method_names_its_own_columns_and_units():
    names = OwnColumns(
        [
            Wanted("nominal", "import-field-nominal", "hPa", "ponto", carried=True),
            Wanted("reference", "import-field-reference", "hPa", "padrão"),
            Wanted("indication", "import-field-at", "hPa"),
        ]
    )

    def rows(file):
        return [
            tuple(row.values())
            for row in read_own(read_table_with(file.encode(), names, Choices()), names)
        ]

    expected = [("950", "950.2", "950.0"), ("950", "950.3", "950.1")]
    assert rows(
        "Indicação (hPa);Ponto (kPa);Padrão (Pa)\n950,0;95;95020\n950,1;;95030\nMédia;;95025"
    ) == [("950", "950.20", "950.0"), ("950", "950.30", "950.1")]
    assert (
        rows("Ponto (hPa);950;950\nPadrão (hPa);950,2;950,3\nIndicação (hPa);950,0;950,1")
        == expected
    )


def test_a_saved_layout_does_not_join_the_next_files_blocks_in_silence():
    head = "Nominal (µL);Massa (mg);Temp\n"
    saved = parse(head + "100;99,8;20,1\n100;99,7;20,1").layout.model_dump_json()
    file = head + "100;97,8;20,1\nApós o ajuste\n100;99,8;20,1"
    assert "import-series-joined" in [note.code for note in parse(file, layout=saved).notes]
