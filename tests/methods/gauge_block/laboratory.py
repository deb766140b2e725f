"""Equips the test laboratory for gauge blocks. The readings are synthesised."""

from tests.support.lab import days_from_now

INDICATIONS = ("50.0003", "50.0005", "50.0004")


def comparator_certificate(correction_um="-0.1", **more):
    points = [{"at": at, "value": correction_um, "U": "0.2", "k": "2"} for at in ("0", "100")]
    return {
        "issuer": "Example Institute",
        "number": "COMP-1",
        "calibrated_on": days_from_now(-100),
        "points_are": "correction",
        "value_unit": "µm",
        "points": points,
    } | more


def equip(lab):
    """The ids of a comparator, a procedure made from the preset, and a 50 mm block."""
    named = {"name": "Comparator", "identification": "COMP", "resolution": "0.0001"}
    comparator = lab.admin.create("/standards", {"kind": "comparator", **named})["id"]
    lab.admin.create(f"/standards/{comparator}/certificates", comparator_certificate())
    presets = lab.admin.read("/procedure-presets")["items"]
    procedure = next(each for each in presets if each["key"] == "gauge-block")["procedure"]
    procedure["settings"]["standards"] = {"comparator": comparator}
    block = {
        "customer_id": lab.customers["a"], "kind": "gauge-block", "identification": "BLOCK-50",
        "unit": "mm", "range_max": "50", "accuracy_class": "1", "error_limit": "0.005",
    }  # fmt: skip
    return {
        "comparator": comparator,
        "procedure_id": lab.admin.create("/procedures", procedure)["id"],
        "instrument_id": lab.technician.create("/instruments", block)["id"],
    }


def readings(indications=INDICATIONS, temperature_c="20.0", **series):
    rows = [{"indication": each, "temperature_c": temperature_c} for each in indications]
    return {"series": [{"nominal": "50", "rows": rows} | series]}
