"""Files are matched to a work order's items, and never by a guess."""

import pytest

from menisco.exchange.imports.order_files.naming import Names
from tests.imports.own_sheets import own_rows, own_sheet, plain_sheet, several_instruments
from tests.imports.test_saved_layouts import teach
from tests.orders import orders_lab as orders
from tests.orders.conftest import pipettes  # noqa: F401
from tests.support.lab import FLASK_LOADED, ok, refused
from tests.support.workbooks import workbook

KNOWN = ("P-01", "P-1", "BV/100", "BV/100 A", "12", "1.10", "2026", "7700123")


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("p01", ["P-01"]),
        ("Pipeta P_01 antes 2026-12-24", ["P-01"]),
        ("OS-2026-0012 P-1", ["P-1"]),
        ("P-1-2026-12-24", ["P-1"]),
        ("bv-100 (2)", ["BV/100"]),
        ("balão BV 100 A final", ["BV/100 A"]),
        ("série 7700123", ["7700123"]),
        ("12", ["12"]),
        ("P-1 e P-01", ["P-01", "P-1"]),
        *((text, []) for text in ("P-010", "P-01A", "P-01-2", "X-P-01", "MP-01", "110", "dia 12")),
    ],
)
def test_a_name_is_found_whole_or_not_at_all(text, named):
    assert Names({name: [name] for name in KNOWN}, "OS-2026-0012").in_text(text) == named


def parts(lab, order, file, name, **params):
    path = orders.path(order, "readings/parse")
    return ok(lab.technician.post(path, content=file, params={"file_name": name, **params}))[
        "items"
    ]


def outcome(order, part):
    names = {item["id"]: item["name"] for item in order["items"]}
    return names.get(part["item_id"]), part["matched_by"], [q["code"] for q in part["questions"]]


def test_each_file_finds_its_item_or_says_why_not(lab):
    flasks = [
        orders.flask(lab, identification=f"B-{n}", serial_number=f"SN9{n}") for n in (1, 2, 3)
    ]
    order = orders.receive(lab, *flasks)
    draft = orders.start(lab, order["items"][1])
    orders.submit(lab, order["items"][2])
    teach(lab)
    before = lab.auditor.read("/audit", limit=1)

    def one(file, name, **params):
        (part,) = parts(lab, order, file, name, **params)
        return part

    first, second = one(plain_sheet(), "lote/B-1/leituras.csv"), one(own_sheet("sn92"), "x.xlsx")
    assert (outcome(order, first), outcome(order, second)) == (
        ("B-1", "file", []),
        ("B-2", "cell", []),
    )
    assert (first["draft_id"], first["procedure_id"]) == (None, lab.procedure_id)
    assert (second["draft_id"], second["layout_name"]) == (draft["id"], "FR-07")
    assert [w["loaded_g"] for w in second["readings"]["weighings"]] == list(FLASK_LOADED)
    for file, name, expected in (
        (plain_sheet(), "outro.csv", (None, None, ["order-file-unmatched"])),
        (plain_sheet(), "B-1 e B-2.csv", (None, None, ["order-file-several"])),
        (own_sheet("B-1"), "B-2.xlsx", (None, None, ["order-file-names-differ"])),
        (own_sheet("B-9"), "B-1.xlsx", (None, None, ["order-file-other-instrument"])),
        (plain_sheet(), "B-3.csv", ("B-3", "file", ["order-file-item-closed"])),
        (plain_sheet(nominal="50"), "B-1.csv", ("B-1", "file", ["order-file-nominal-outside"])),
    ):
        assert outcome(order, one(file, name)) == expected
    chosen = one(plain_sheet(), "outro.csv", item_id=order["items"][0]["id"])
    assert outcome(order, chosen) == ("B-1", "choice", [])
    foreign = {"item_id": flasks[0]["id"]}
    response = lab.admin.post(orders.path(order, "readings/parse"), content=b"1", params=foreign)
    refused(response, 422, "record-unknown", "item_id")
    assert lab.auditor.read("/audit", limit=1) == before


def test_a_workbook_gives_each_sheet_to_its_item(lab):
    order = orders.receive(lab, *(orders.flask(lab, identification=f"B-{n}") for n in (1, 2)))
    head = ["Nominal (mL)", "Vazio (g)", "Cheio (g)", "Temperatura (°C)"]
    tables = {f"B-{n}": [head, [100, 60.5, 160.1 + n / 100, 20.1]] for n in (2, 1)}
    found = parts(lab, order, workbook(**tables), "todos.xlsx")
    assert [outcome(order, one) for one in found] == [("B-2", "sheet", []), ("B-1", "sheet", [])]
    assert [one["readings"]["weighings"][0]["loaded_g"] for one in found] == ["160.12", "160.11"]

    teach(lab)
    own = workbook(Folha=own_rows("B-1"), Outra=own_rows("B-2"))
    found = parts(lab, order, own, "todos.xlsx")
    assert [outcome(order, one) for one in found] == [("B-1", "cell", []), ("B-2", "cell", [])]
    copied = workbook(**{"B-1": own_rows("B-1"), "B-2": own_rows("B-1")})
    assert outcome(order, parts(lab, order, copied, "todos.xlsx")[1])[2] == [
        "order-file-names-differ"
    ]


def test_one_file_of_several_pipettes_is_split_and_given_in_each_ones_unit(lab, pipettes):  # noqa: F811
    millilitres = {"unit": "mL", "range_min": "0.1", "range_max": "1", "error_limit": "0.008"}
    order = orders.receive(
        lab,
        orders.pipette(lab, identification="P-1"),
        orders.pipette(lab, identification="P-2", division="0.001", **millilitres),
    )
    file = several_instruments(
        ("P-1", "antes", 100, 97.1), ("P-1", "depois", 100, 99.8),
        ("P-2", "antes", 500, 498.9), ("P-7", "antes", 100, 99.7),
    )  # fmt: skip
    found = parts(lab, order, file, "pipetas.csv")
    assert [outcome(order, one) for one in found] == [
        ("P-1", "cell", []), ("P-2", "cell", []), (None, None, ["order-file-other-instrument"])
    ]  # fmt: skip
    read = [
        (float(one["nominal"]), one["stage"], one["loaded_g"])
        for part in found[:2]
        for one in part["readings"]["weighings"]
    ]
    assert read == [
        (100, "as-found", "0.0971"),
        (100, "as-left", "0.0998"),
        (0.5, "as-found", "0.4989"),
    ]

    bare = "Massa (mg);Temperatura (°C)\n99,8;20,1\n99,9;20,1\n".encode()
    (part,) = parts(lab, order, bare, "P-1.csv", mapping="nominal:-")
    assert outcome(order, part) == ("P-1", "file", ["order-file-needs-nominal"])
