"""A layout is named once, and reads the next file like it."""

import json

from tests.imports.own_sheets import RANGES, own_sheet, plain_sheet
from tests.support.lab import FLASK_LOADED, ok, refused

LAYOUTS = "/sheet-layouts"


def teach(lab, name="FR-07", **more):
    drawn = {"layout": json.dumps({"ranges": RANGES})}
    read = ok(lab.technician.post("/readings/parse", content=own_sheet("B-1"), params=drawn))
    given = {"kind": "readings", "name": name, "layout": read["layout"], **more}
    return lab.technician.create(LAYOUTS, given)


def parse(lab, file, **params):
    return lab.technician.post("/readings/parse", content=file, params=params)


def offered(lab, file):
    found = ok(lab.technician.post("/imports/readings/layouts", content=file))["items"]
    return [(one["name"], one["certain"]) for one in found]


def test_it_is_offered_for_a_longer_file_and_reads_all_of_it(lab):
    saved, longer = teach(lab), [*FLASK_LOADED, "159.7040", "159.7021"]
    file = own_sheet("B-2", longer)
    assert (offered(lab, file), offered(lab, plain_sheet())) == ([("FR-07", True)], [])
    for name in ("fr-07", saved["id"]):
        read = ok(parse(lab, file, layout_name=name))
        assert [one["loaded_g"] for one in read["weighings"]] == longer
        assert read["instruments"] == ["B-2"]
    refused(parse(lab, plain_sheet(), layout_name="FR-07"), 422, "import-layout-misfit")
    teach(lab, "FR-07 b")
    assert offered(lab, file) == [("FR-07", False), ("FR-07 b", False)]


def test_its_answers_are_kept_and_a_requests_own_outrank_them(lab):
    file = b"a;b\nR1;25.103\nR2;25.104\n"
    layout = {"ranges": [{"cells": "B2:B", "field": "net_g", "unit": "g"}]}
    given = {"kind": "readings", "name": "Log", "layout": layout, "choices": {"decimal": "point"}}
    lab.technician.create(LAYOUTS, given)

    def first(**params):
        return ok(parse(lab, file, layout_name="Log", **params))["weighings"][0]["loaded_g"]

    assert (first(), first(decimal="comma")) == ("25.103", "25103")


def test_a_list_of_records_is_imported_by_a_layouts_name(lab):
    ranges = [{"cells": "B2:B", "field": "name"}, {"cells": "A2:A", "field": "email"}]
    lab.admin.create(LAYOUTS, {"kind": "customers", "name": "ERP", "layout": {"ranges": ranges}})
    file = b"c1;c2\nlab@example.org;Example One\n"
    (row,) = ok(lab.admin.post("/imports/customers?layout_name=ERP", content=file))["rows"]
    stored = lab.admin.read(f"/customers/{row['id']}")
    assert (stored["name"], stored["email"]) == ("Example One", "lab@example.org")
    refused(parse(lab, file, layout_name="ERP"), 422, "layout-unknown", "layout_name")


def test_it_is_renamed_and_archived_on_the_audit_trail(lab):
    saved, file = teach(lab), own_sheet("B-2")
    path, twin = f"{LAYOUTS}/{saved['id']}", {"kind": "readings", "layout": saved["layout"]}
    refused(lab.admin.post(LAYOUTS, twin | {"name": "fr-07"}), 409, "layout-name-taken", "name")
    empty = twin | {"name": "Empty", "layout": {"ranges": []}}
    refused(lab.admin.post(LAYOUTS, empty), 422, "layout-reads-nothing")
    both = parse(lab, file, layout_name="FR-07", layout=json.dumps({"ranges": RANGES}))
    refused(both, 422, "layout-named-and-given")

    lab.admin.edit(path, {"name": "Flasks"})
    assert [one["name"] for one in lab.auditor.read(LAYOUTS, q="flask")["items"]] == ["Flasks"]
    lab.admin.edit(path, {"archived": True})
    assert offered(lab, file) == lab.auditor.read(LAYOUTS)["items"] == []
    refused(parse(lab, file, layout_name="Flasks"), 422, "record-archived", "layout_name")
    refused(lab.admin.post(LAYOUTS, twin | {"name": "Flasks"}), 409, "layout-name-archived")
    trail = lab.auditor.read("/audit", record_id=saved["id"])["items"]
    assert [row["after"].get("name") for row in trail] == [None, "Flasks", "FR-07"]
