"""Equips the test laboratory to calibrate balances.

The weights of 20, 50, 100 and 200 g and their indications are those of the shipped example
`cg18-h1-not-adjusted`. The rest is synthesised.
"""

from tests.support.lab import AIR, days_from_now

# By name: the conventional mass in g, then its U and its drift in mg.
WEIGHTS = {
    "10 g": ("10.00001", "0.02", None),
    "20 g": ("20.0000", "0.024", "0.03"),
    "20 g*": ("20.00003", "0.024", None),
    "50 g": ("50.0000", "0.03", "0.0375"),
    "100 g": ("99.9999", "0.05", "0.0625"),
    "200 g": ("200.0001", "0.1", "0.125"),
}
REPEATABILITY = ("100.0006", "100.0003", "100.0005", "100.0004", "100.0005")
ECCENTRICITY = ("100.0006", "100.0004", "100.0005", "100.0007", "100.0005")
LOADS = {
    "0": ((), "0.0000"),
    "50": (("50 g",), "50.0004"),
    "100": (("100 g",), "100.0006"),
    "150": (("100 g", "50 g"), "150.0009"),
    "220": (("200 g", "20 g"), "220.0014"),
}
IN_USE = {
    "in_use": True, "temperature_range_c": "5", "temperature_coefficient_ppm": "1.5",
    "tolerance_pct": "0.1", "safety_factor": "2",
}  # fmt: skip
BALANCE = {"kind": "balance", "unit": "g", "range_max": "220", "division": "0.0001"}


def set_certificate(weights=WEIGHTS, **more):
    pieces = [
        {
            "name": name,
            "nominal": name.split()[0],
            "mass": {"value": mass, "U": expanded, "k": "2"},
            "weight_class": "E2",
            "drift": drift,
        }
        for name, (mass, expanded, drift) in weights.items()
    ]
    return {
        "issuer": "Example Institute",
        "number": "SET-1",
        "calibrated_on": days_from_now(-100),
        "artefact": {"pieces": pieces, "units": {"mass.U": "mg", "drift": "mg"}},
    } | more


def weight_set(lab, identification="SET", weights=WEIGHTS):
    named = {"kind": "weight-set", "name": "Weights", "identification": identification}
    made = lab.admin.create("/standards", named)["id"]
    lab.admin.create(f"/standards/{made}/certificates", set_certificate(weights))
    return made


def equip(lab, preset="balance", **item):
    """The ids of a set of weights, a procedure made from the preset, and a 220 g balance."""
    weights = weight_set(lab)
    presets = lab.admin.read("/procedure-presets")["items"]
    procedure = next(each for each in presets if each["key"] == preset)["procedure"]
    air = {role: lab.standards[role] for role in ("air_thermometer", "barometer", "hygrometer")}
    procedure["settings"]["standards"] = air | {"weight_set": weights}
    balance = BALANCE | {"customer_id": lab.customers["a"], "identification": "BA-220"} | item
    return {
        "weights": weights,
        "procedure_id": lab.admin.create("/procedures", procedure)["id"],
        "instrument_id": lab.technician.create("/instruments", balance)["id"],
    }


def loads(stage=None):
    return [
        {
            "nominal": nominal,
            "stage": stage,
            "own": {"weights": [f"weight_set:{name}" for name in names]},
            "rows": [{"indication": indication}],
        }
        for nominal, (names, indication) in LOADS.items()
    ]


def readings(**own):
    """Series 0 is repeatability, 1 eccentricity, and 2 to 6 the loads."""
    tests = [
        {"table": table, "nominal": "100", "rows": [{"indication": each} for each in read]}
        for table, read in (("repeatability", REPEATABILITY), ("eccentricity", ECCENTRICITY))
    ]
    air = [dict(each) for each in AIR]
    return {"air": air, "own": {"adjusted_before": False} | own, "series": [*tests, *loads()]}


def draft(lab, ids, **fields):
    given = {name: ids[name] for name in ("instrument_id", "procedure_id")}
    return lab.technician.create("/calibration-sessions", given | fields)
