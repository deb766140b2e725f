"""Equips the test laboratory for the toy method. The figures are synthesised."""

from tests.support.lab import days_from_now


def weight(name, nominal, mass, **more):
    stated = {"value": mass, "U": "0.02", "k": "2"}
    return {"name": name, "nominal": nominal, "mass": stated, "mpe": "0.1"} | more


def set_certificate(*pieces, units=None, **more):
    pieces = pieces or (weight("1 g", "1", "1.00001"), weight("2 g", "2", "1.99998"))
    return {
        "issuer": "Example Institute",
        "number": "SET-1",
        "calibrated_on": days_from_now(-100),
        "artefact": {"pieces": pieces, "units": units or {"mass.U": "mg", "mpe": "mg"}},
    } | more


def equip(lab):
    named = {"kind": "weight-set", "name": "Weights", "identification": "SET"}
    weights = lab.admin.create("/standards", named)["id"]
    lab.admin.create(f"/standards/{weights}/certificates", set_certificate())
    settings = {"repeats": 2, "points_pct": ["100"], "standards": {"weight_set": weights}}
    procedure = {"code": "TOY", "method": "declared", "title": "Toy", "identification": "Toy"}
    scale = {
        "customer_id": lab.customers["a"], "kind": "toy-scale", "identification": "TOY-1",
        "unit": "mg", "range_min": "0", "range_max": "3000",
    }  # fmt: skip
    return {
        "weights": weights,
        "procedure_id": lab.admin.create("/procedures", procedure | {"settings": settings})["id"],
        "instrument_id": lab.technician.create("/instruments", scale)["id"],
    }
