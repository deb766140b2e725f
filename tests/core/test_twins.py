"""Names that people cannot tell apart are one name. Twins already on record keep working."""

import pytest

from menisco.calibrations.water.models import WaterBatch
from menisco.records.accounts.models import User
from menisco.records.customers.models import Customer
from menisco.records.instruments.models import Instrument
from menisco.records.standards.models import Standard
from tests.support.earlier import stored_as
from tests.support.lab import FLASK, days_from_now, ok, refused

NAME = "Pé-1"
TWINS = ("pé-1", "PE\u0301-1", "Pé\u200b-1", "P\u200dé-1\xa0", "Ｐé-1")
WATER = {"prepared_on": days_from_now(-1), "use_until": days_from_now(5)}
KINDS = {
    "/instruments": (Instrument, "identification", "identification-taken", FLASK),
    "/standards": (
        Standard, "identification", "identification-taken",
        {"kind": "balance", "name": "Balance", "resolution": "0.0001"},
    ),
    "/water-batches": (WaterBatch, "code", "water-batch-code-taken", WATER),
    "/users": (User, "username", "username-taken", {"name": "Auditor", "roles": ["auditor"]}),
    "/customers": (Customer, "tax_id", "tax-id-taken", {"name": "Abroad", "country": "FR"}),
    "/procedures": (None, "code", "procedure-code-taken", {"title": "T", "identification": "I"}),
}  # fmt: skip


def maker(lab, path):
    _, field, _, rest = KINDS[path]
    owner = {"customer_id": lab.customers["a"]} if path == "/instruments" else {}
    return lambda name: lab.admin.post(path, rest | owner | {field: name})


@pytest.mark.parametrize("path", KINDS)
def test_no_twin_is_made_and_those_on_record_can_be_edited(lab, path):
    table, field, code, _ = KINDS[path]
    make = maker(lab, path)
    first = ok(make(NAME))
    for twin in TWINS:
        refused(make(twin), 409, code, field)
    other = ok(make("Pe-1"))
    if table is None:
        return
    own = f"{path}/{other['id']}"
    refused(lab.admin.try_edit(own, {field: NAME.upper()}), 409, code, field)
    assert lab.admin.edit(own, {field: "pe-1"})[field] == "pe-1"

    # A form sends back the name that it was given.
    stored_as(lab, table, other, **{field: first[field] + "\u200b"})
    said = {"description" if table in (Instrument, WaterBatch) else "name": "Edited"}
    edited = lab.admin.edit(own, said | {field: first[field] + "\u200b"})
    assert edited.items() >= (said | {field: first[field] + "\u200b"}).items()
    assert lab.admin.edit(f"{path}/{first['id']}", said).items() >= said.items()
    assert lab.admin.edit(own, {field: "pé-2"})[field] == "pé-2"


def test_an_instrument_cannot_join_its_twin_by_a_move_or_a_copy(lab):
    model, moved = lab.instrument(identification="A 1"), lab.instrument("b", identification="a  1")
    move = lab.admin.try_edit(f"/instruments/{moved['id']}", {"customer_id": lab.customers["a"]})
    assert "A 1" in refused(move, 409, "identification-taken")["message"]
    copies = {"items": [{"identification": "B-1"}, {"identification": "b–1"}]}
    response = lab.admin.post(f"/instruments/{model['id']}/copies", copies)
    assert [cause["field"] for cause in response.json()["errors"]] == ["items.1.identification"]


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_twins_on_record_are_exported_and_read_back(lab, form):
    twins = [
        stored_as(lab, Instrument, lab.instrument(serial_number=serial), identification=name)
        for name, serial in (("DUP-1", "7"), ("dup-1", "8"), ("DUP-1\u200b", None))
    ]
    namesakes = [
        lab.admin.create("/customers", {"name": name, "address": address})
        for name, address in (("Twin", "1 Road"), ("TWIN", "2 Road"), ("Twin", "3 Road"))
    ]
    for kind, records in (("instruments", twins), ("customers", namesakes)):
        file = lab.admin.get(f"/exports/{kind}?format={form}").content
        again = ok(lab.admin.post(f"/imports/{kind}", content=file))
        assert (again["new"], again["repeated"]) == (0, 0)
        assert {one["id"] for one in records} <= {row["id"] for row in again["rows"]}


def test_an_import_and_a_work_order_find_an_instrument_by_its_twin(lab):
    item = lab.instrument(identification="Pé-1")
    file = "Identificação;Tipo;Volume;Material\nPÉ–1;Balão volumétrico;100 mL;Borossilicato\n"
    path = f"/imports/instruments?customer_id={lab.customers['a']}"
    (row,) = ok(lab.admin.post(path, content=file.encode()))["rows"]
    assert (row["status"], row["id"]) == ("existing", item["id"])

    def found(*texts):
        asked = {"customer_id": lab.customers["a"], "texts": texts}
        matches = lab.technician.create("/work-orders/lookup", asked)["items"]
        return [one["instrument"] and one["instrument"]["id"] for one in matches]

    assert found(*TWINS) == [item["id"]] * len(TWINS)
    twin = stored_as(lab, Instrument, lab.instrument(), identification="pé-1")
    assert found("Pé-1", "pé-1", "PÉ-1") == [item["id"], twin["id"], None]
