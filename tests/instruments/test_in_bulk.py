"""Many instruments at once."""

from menisco.records.instruments import bulk
from tests.slips.slips_lab import PIPETTE
from tests.support.lab import days_from_now, ok, refused


def edit(lab, instruments, **changes):
    seen = [{"id": one["id"], "version": one["version"]} for one in instruments]
    return lab.technician.post("/instruments/bulk-edit", {"instruments": seen, "changes": changes})


def now(lab, name):
    return [one[name] for one in lab.technician.read("/instruments")["items"]]


def test_one_change_reaches_each_instrument_and_leaves_the_rest_of_it(lab):
    chosen = [lab.instrument(model="A"), lab.instrument(**PIPETTE, model="B")]
    ok(edit(lab, chosen, manufacturer="Maker", accuracy_class=None))
    assert (now(lab, "manufacturer"), now(lab, "model")) == (["Maker"] * 2, ["A", "B"])
    assert now(lab, "accuracy_class") == [None, None]


def test_a_change_that_cannot_hold_for_all_is_made_to_none(lab):
    large, small, pipette = (
        lab.instrument(),
        lab.instrument(range_max="5"),
        lab.instrument(**PIPETTE),
    )
    refused(
        edit(lab, [large, pipette], error_limit="8"), 422, "bulk-mixed-units", "changes.error_limit"
    )
    refused(edit(lab, [large, small], serial_number="1"), 422, "bulk-own-field")
    refused(edit(lab, [large, small]), 422, "bulk-nothing")
    cause = refused(
        edit(lab, [large, small], division="10"), 422, "bulk-refused", "changes.division"
    )
    assert cause["message"].startswith("ITEM-2: ")
    lab.technician.edit(f"/instruments/{small['id']}", {"model": "Meanwhile"})
    refused(edit(lab, [large, small], model="Mine"), 412, "bulk-stale", "instruments.1.version")
    assert (now(lab, "division"), now(lab, "model")) == (
        [None, None, "2"],
        [None, "Meanwhile", None],
    )


def test_copies_share_the_model_and_nothing_of_the_one_instrument(lab):
    own = {"serial_number": "S-1", "lot": "L", "sampled_on": days_from_now(-1)}
    model = lab.instrument(**PIPETTE, **own, further_limits=[{"source": "Maker", "limit": "6"}])
    path = f"/instruments/{model['id']}/copies"
    twice = {"items": [{"identification": "N-1"}, {"identification": "N-1"}]}
    refused(lab.technician.post(path, twice), 409, "identification-taken", "items.1.identification")
    given = {
        "items": [{"identification": "N-1"}, {"identification": "N-2", "serial_number": "S-2"}]
    }
    made = lab.technician.create(path, given)["items"]
    assert [one["serial_number"] for one in made] == [None, "S-2"]
    differing = {name for name, value in made[0].items() if value != model[name]}
    assert differing == {"id", "identification", "created_at", "updated_at", *own}


def test_instruments_that_move_to_one_customer_cannot_share_a_name_there(lab):
    owner = lab.admin.create("/customers", {"name": "New owner"})["id"]
    first, second = (
        lab.instrument("a", identification="P-1"),
        lab.instrument("b", identification="p–1"),
    )
    cause = refused(edit(lab, [first, second], customer_id=owner), 409, "bulk-refused")
    assert cause["message"].startswith("p–1: ") and "P-1" in cause["message"]
    refused(edit(lab, [first, second], customer_id=lab.customers["a"]), 409, "bulk-refused")
    assert sorted(now(lab, "version")) == [1, 1]
    ok(edit(lab, [first, second], manufacturer="Maker"))


def test_a_name_taken_while_copies_are_made_stops_them_and_a_retry_makes_no_more(lab, monkeypatch):
    path, copies = f"/instruments/{lab.instrument()['id']}/copies", bulk._copies
    given = {"items": [{"identification": "N-1"}, {"identification": "N-2"}]}

    def beside_another_desk(db, *arguments):
        made = copies(db, *arguments)
        if not db.writes:
            lab.instrument(identification="n-2")
        return made

    with monkeypatch.context() as meanwhile:
        meanwhile.setattr(bulk, "_copies", beside_another_desk)
        refused(lab.technician.post(path, given), 409, "bulk-refused", "items.1.identification")
    assert now(lab, "identification") == ["ITEM-1", "n-2"]
    given, key = {"items": given["items"][:1]}, {"Idempotency-Key": "once"}
    first, again = (ok(lab.technician.post(path, given, headers=key)) for _ in range(2))
    assert first == again and now(lab, "identification") == ["ITEM-1", "N-1", "n-2"]
