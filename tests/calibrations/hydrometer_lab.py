"""Equips the test laboratory for hydrometers and metal measures. The readings are synthesised."""

from copy import deepcopy

from tests.calibrations.density_lab import standard
from tests.metrology.examples import example
from tests.support.lab import AIR

TRIDECANE = {
    "density": {"value": "0.7563", "U": "0.00002", "k": "2"},
    "at_c": "20",
    "expansion_per_c": {"value": "0.00094", "half_width": "0.00002"},
    "surface_tension_mn_m": {"value": "25.9", "u": "0.5"},
}
HYDROMETER = {
    "kind": "hydrometer", "unit": "g/cm³", "range_min": "0.800", "range_max": "0.850",
    "division": "0.0005", "material": "soda-lime", "error_limit": "0.0005",
}  # fmt: skip
STANDARD_MEASURE = {
    "volume": {"value": "20.0012", "U": "0.002", "k": "2"},
    "at_c": "20",
    "expansion_per_c": {"value": "0.0000477", "half_width": "0.0000024"},
}
MEASURE = {
    "kind": "metal-measure", "unit": "L", "range_max": "20", "material": "carbon-steel",
    "division": "0.004", "error_limit": "0.02",
}  # fmt: skip
AT_BENCH = {"adjustment_half_width_ml": "0.2", "drip_time_s": "30"}
RUNS = [
    {"fill_c": "23.4", "measure_c": "23.8", "added": "-0.0027"},
    {"fill_c": "23.5", "measure_c": "23.9", "added": "-0.0046"},
    {"fill_c": "23.6", "measure_c": "24.0", "added": "-0.0047"},
]
NECK = [
    {"added": added, "reading": reading}
    for added, reading in (("0", "-0.100"), ("0.1", "0.000"), ("0.1", "0.096"))
]


def artefact(lab, kind, piece, **fields):
    lab.made += 1
    certificate = {"artefact": {"pieces": [piece]}}
    return standard(lab, kind, certificate, identification=f"STD-{lab.made}", **fields)


def from_preset(lab, key, standards, **settings):
    presets = lab.admin.read("/procedure-presets")["items"]
    procedure = next(each for each in presets if each["key"] == key)["procedure"]
    procedure["settings"] |= {"standards": lab.standards | standards, **settings}
    lab.made += 1
    return lab.admin.create("/procedures", procedure | {"code": f"P-{key}-{lab.made}"})["id"]


def start(lab, procedure, item, readings=None, **fields):
    lab.made += 1
    named = {"customer_id": lab.customers["a"], "identification": f"ITEM-{lab.made}"}
    given = {
        "instrument_id": lab.technician.create("/instruments", named | item)["id"],
        "procedure_id": procedure,
    }
    return lab.technician.create(
        "/calibration-sessions", given | ({"readings": readings} if readings else {}) | fields
    )


def cuckow(lab, liquid=TRIDECANE, **settings):
    standards = {"reference_liquid": artefact(lab, "reference-liquid", liquid)}
    return from_preset(lab, "hydrometer-cuckow", standards, **settings)


def transfer(lab, measure=STANDARD_MEASURE, **settings):
    standards = {"standard_measure": artefact(lab, "metal-measure", measure)}
    return from_preset(lab, "volume-transfer", standards, **settings)


def hydrometer_readings(nominals=("0.810", "0.825", "0.840")):
    """Those of the shipped example."""
    sheet = example("hydrometer-ethanol-range")

    def typed(weighings, **more):
        return [{"empty_g": "0", "loaded_g": f"{w['loaded_g']:.4f}", **more} for w in weighings]

    marks = [
        {
            "nominal": nominal,
            "own": {"mark_tension_mn_m": "23"},
            "weighings": typed(point["weighings"], temperature_c="20.30"),
        }
        for nominal, point in zip(nominals, sheet["points"], strict=True)
    ]
    in_air = {"medium": "air", "weighings": typed(sheet["in_air"])}
    return {"air": deepcopy(AIR), "own": {"stem_diameter_mm": "5.0"}, "series": [in_air, *marks]}


def transfer_readings(rows=RUNS, nominal="20", neck=None):
    series = [{"nominal": nominal, "rows": rows}]
    series += [{"table": "neck-scale", "rows": neck}] if neck else []
    return deepcopy({"air": AIR, "own": AT_BENCH, "series": series})
