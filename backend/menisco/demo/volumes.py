"""The six examples of RELACRE Guide 24 and a three-point micropipette, as calibrations."""

import uuid
from typing import Any

from menisco.demo.example import Example
from menisco.demo.laboratory import indicator
from menisco.demo.published import worksheet
from menisco.metrology.rounding import places

ORDER = 30

AIR = [
    {"temperature_c": "20.1", "pressure_hpa": "1013.1", "humidity_pct": "52"},
    {"temperature_c": "20.3", "pressure_hpa": "1012.9", "humidity_pct": "53"},
]
_GLASS = {"material": "borosilicate"}
_PLASTIC = {"material": "polypropylene", "kind": "micropipette"}
ITEMS: dict[str, dict[str, Any]] = {
    "relacre24-flask": {"kind": "flask", "identification": "BV-1000", **_GLASS},
    "relacre24-graduated-pipette": {
        "kind": "graduated-pipette",
        "identification": "PG-2",
        **_GLASS,
    },
    "relacre24-micropipette": {"identification": "MP-100", **_PLASTIC},
    "relacre24-piston-burette": {"kind": "piston-burette", "identification": "BP-10", **_GLASS},
    "relacre24-pycnometer": {"kind": "pycnometer", "identification": "PIC-100", **_GLASS},
    "relacre24-syringe": {"kind": "syringe", "identification": "SER-1", **_GLASS},
    "micropipette-three-points": {"identification": "MP-20", "range_min": 2, **_PLASTIC},
}
_TECHNIQUES = {"micropipette": "forward", "graduated-pipette": "no-blow-out"}


def fill(example: Example) -> None:
    thermometers: dict[str, uuid.UUID] = {}
    for number, (name, item) in enumerate(ITEMS.items(), 1):
        sheet, source = worksheet(name), "relacre" if "relacre" in name else "micropipette"
        standards = example.standards | {
            "balance": indicator(example, "balance", f"BAL-1{number}", sheet["balance"])
        }
        if source == "relacre":
            stated = sheet["water"]["thermometer"]
            if str(stated) not in thermometers:
                role, identification = "liquid_thermometer", f"TER-1{len(thermometers) + 1}"
                thermometers[str(stated)] = indicator(example, role, identification, stated)
            standards["liquid_thermometer"] = thermometers[str(stated)]
        procedure = example.procedure(
            code=f"EX-{number:02}",
            title=example.text(f"demo-procedure-{source}", kind=f"kind-{item['kind']}"),
            identification=example.text("preset-method-gravimetric-volume"),
            settings=_settings(sheet, item["kind"]) | {"standards": standards},
        )
        instrument = example.instrument(
            "ab"[number % 2 == 0],
            unit=sheet["unit"],
            range_max=sheet["points"][-1]["nominal"],
            division=sheet.get("resolution"),
            meniscus_half_width=sheet.get("meniscus", {}).get("half_width"),
            **item,
        )
        draft = example.draft(
            instrument,
            procedure,
            calibrated_on=example.days_ago(30 - number),
            remarks=example.text(f"demo-remarks-{source}"),
            readings=_readings(sheet),
        )
        example.issue(draft)


def _settings(sheet: dict[str, Any], kind: str) -> dict[str, Any]:
    water = sheet["water"]
    return {
        "reading_mode": _mode(sheet),
        "tare_load_g": sheet.get("tare_load_g"),
        "technique": _TECHNIQUES.get(kind),
        "weights_density": sheet["weights_density"],
        "air_density": sheet["air"].get("density"),
        "tanaka_a5": water.get("a5"),
        "water_gradient_c": water.get("gradient_c"),
        "water_purity_half_width": water.get("purity", {}).get("half_width"),
        "monte_carlo_trials": 1_000_000 if kind == "syringe" else None,
        "budget_annex": True,
    }


def _mode(sheet: dict[str, Any]) -> str:
    return "tared" if "tare_load_g" in sheet else "empty-loaded"


def _readings(sheet: dict[str, Any]) -> dict[str, Any]:
    shown = len(places(sheet["balance"]["resolution"], 9).rstrip("0")) - len("0.")
    series = []
    for point in sheet["points"]:
        weighings = [
            {
                "empty_g": places(row["empty_g"], shown) if row["empty_g"] else None,
                "loaded_g": places(row["loaded_g"], shown),
                "temperature_c": places(row["water_c"], 2),
            }
            for row in point["weighings"]
        ]
        series.append({"nominal": point["nominal"], "weighings": weighings})
        if evaporation := point.get("evaporation_g"):
            series[-1]["evaporation_loss_g"] = places(evaporation["value"] * len(weighings), shown)
            series[-1]["evaporation_half_width_g"] = evaporation["half_width"]
    return {
        "mode": _mode(sheet),
        "tare_load_g": sheet.get("tare_load_g"),
        "air": sheet["air"].get("readings", AIR),
        "series": series,
    }
