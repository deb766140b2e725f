from tests.calibrations.density_lab import FILLINGS, draft, evaluation, pycnometer
from tests.checks.checks_lab import findings, keys
from tests.support.lab import days_from_now, refused


def stated(code="W-1", **fields):
    period = {"prepared_on": days_from_now(-10), "use_until": days_from_now(5)}
    return {"code": code, "conductivity_us_per_cm": "1.2", **period} | fields


def batch(lab, *args, **fields):
    return lab.technician.create("/water-batches", stated(*args, **fields))


def measured(value):
    return {"density": {"value": value, "U": "0.00002", "k": "2"}, "density_at_c": "20.00"}


def test_conductivity_must_be_known_and_below_the_procedures_limit(lab):
    def told(conductivity):
        made = batch(
            lab, f"W-{lab.made}", conductivity_us_per_cm=conductivity, **measured("0.99821")
        )
        return findings(lab, water_batch_id=made["id"])

    assert told("4.99") == []
    [found] = told("5.0")
    assert (found["code"], found["clause"]) == ("water-quality", "E-1")
    assert found["message"].endswith("is 5.0 µS/cm; it must be below 5 µS/cm.")
    assert keys(told(None)) == [("water-conductivity-unknown", "warning")]
    assert keys(told("0.0012")) == [("water-conductivity-impossible", "warning")]
    lab.revise(rules={"conductivity_us_per_cm": 6})
    assert told("5.0") == []


def test_a_batch_serves_from_its_first_day_to_its_last(lab):
    made = batch(lab, use_until=days_from_now(-3), **measured("0.99821"))
    told = [keys(findings(lab, ago, water_batch_id=made["id"])) for ago in (11, 10, 3, 2)]
    late = [("water-out-of-period", "warning")]
    assert told == [late, [], [], late]
    assert not made["usable"]
    assert lab.auditor.read("/water-batches", usable_on=days_from_now(-2))["items"] == []
    assert lab.auditor.read("/water-batches", usable_on=days_from_now(-3))["items"] == [made]


def test_a_batch_is_asked_for_only_from_the_day_of_the_laboratorys_first(lab, no_pdf):
    batch(lab)
    assert findings(lab, ago=11) == []
    assert keys(findings(lab, ago=10)) == [("water-batch-not-chosen", "warning")]
    content = lab.auditor.read(f"/certificates/{lab.issued()['id']}/json")
    assert content["deviations"][0].startswith("The batch of water was not recorded")


def test_a_measured_density_must_be_compatible_with_tanakas_as_the_procedure_has_it(lab):
    near, far = batch(lab, **measured("0.998226")), batch(lab, "W-2", **measured("0.998228"))
    assert [each["tanaka"]["reported"]["en"] for each in (near, far)] == ["0.96", "1.06"]
    assert findings(lab, water_batch_id=near["id"]) == []
    assert keys(findings(lab, water_batch_id=far["id"])) == [("water-unlike-tanaka", "warning")]
    lab.revise(tanaka_a5="0.999972")
    assert findings(lab, water_batch_id=near["id"])[0]["params"]["en"] == "1.11"


def test_conductivity_matters_only_where_a_formula_gives_the_waters_density(lab):
    poor = batch(lab, conductivity_us_per_cm="50", **measured("0.99821"))
    no_water = draft(lab, "pycnometer-density", {"pycnometer": pycnometer(lab)}, FILLINGS)
    assert evaluation(lab, no_water)["findings"] == []
    lab.revise(water_formula="measured")
    assert keys(findings(lab, water_batch_id=poor["id"])) == [("water-density-untraced", "warning")]


def test_a_batch_that_cannot_be_right_is_refused(lab):
    used = batch(lab)
    for fields, status, code, field in [
        ({"code": "W-1"}, 409, "water-batch-code-taken", "code"),
        ({"use_until": days_from_now(-11)}, 422, "water-use-before-preparation", "use_until"),
        (measured("998.2"), 422, "water-figure-outside", "density.value"),
        (measured("0.9982") | {"density_at_c": "68"}, 422, "water-figure-outside", "density_at_c"),
        (measured("0.9982") | {"density_at_c": None}, 422, "value-missing", "density_at_c"),
    ]:
        refused(lab.technician.post("/water-batches", stated("W-2") | fields), status, code, field)
    lab.draft(water_batch_id=used["id"])
    refused(lab.technician.delete(f"/water-batches/{used['id']}"), 409, "record-in-use")
    assert not lab.technician.edit(f"/water-batches/{used['id']}", {"archived": True})["usable"]
