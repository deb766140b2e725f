"""The budget of each method, against the gravimetric one for as many points and readings.

    .venv/bin/python -m benchmarks.methods

A case gives a worksheet with so many points, each with so many repeats. Each is timed in CPU
seconds from the worksheet to its result, in turns with the gravimetric one. The readings are
synthesised. The status is 1 if a target is missed.
"""

import json
import random
import time
from importlib.resources import files

from benchmarks.harness import Table, options
from menisco.core import assembly
from menisco.metrology.engine import calculate

SIZES = ((1, 10), (3, 10), (10, 5), (10, 50))


def example(name):
    path = files("menisco.assurance.software_validation") / f"examples/{name}.json"
    return json.loads(path.read_text(encoding="utf-8"))


def scattered(centre, spread, count):
    noise = random.Random(count)
    return [f"{centre + noise.gauss(0, spread):.6f}" for _ in range(count)]


def gravimetric(points, repeats):
    sheet = example("micropipette-three-points")
    point = sheet["points"][-1]
    first = point["weighings"][0]
    loaded = scattered(float(first["loaded_g"]), 0.00002, repeats)
    weighings = [first | {"loaded_g": grams} for grams in loaded]
    return sheet | {"points": [point | {"weighings": weighings}] * points, "monte_carlo": None}


def density_meter(points, repeats):
    sheet = example("comparison-density-meter")
    point = sheet["points"][0]
    read = {"name": "I", "observations": scattered(0.71752, 0.00001, repeats)}
    return sheet | {"points": [point | {"inputs": [read, *point["inputs"][1:]]}] * points}


def thermometer(points, repeats):
    """As the preset gives it: a corrected standard, paired rows, and the room's air."""
    air = example("micropipette-three-points")["air"]
    standard = example("micropipette-three-points")["water"]["thermometer"]
    inputs = [
        {"name": "T", "standard": standard, "readings": scattered(21, 0.002, repeats)},
        {"name": "I", "readings": scattered(21.1, 0.02, repeats)},
    ]
    return {
        "method": "comparison",
        "unit": "°C",
        "model": "I + dI - (T + dU + dS)",
        "inputs": [{"name": name, "half_width": 0.02} for name in ("dI", "dU", "dS")],
        "points": [{"nominal": 21, "inputs": inputs}] * points,
        "paired": True,
        "indication": "I",
        "range": [-10, 50],
        "ambient": {n: air[n] for n in ("readings", "thermometer", "barometer", "hygrometer")},
    }


def balance(points, repeats):
    """A load has one indication, so the other readings go to the tests of repeatability."""
    sheet, air = example("cg18-h1-not-adjusted"), example("micropipette-three-points")["air"]
    left = points * (repeats - 1) - len(sheet["eccentricity"]["readings"])
    read = [f"{float(each):.4f}" for each in scattered(100.0005, 0.0001, left)]
    first, *further = (read[start : start + 200] for start in range(0, left, 200))
    return sheet | {
        "repeatability": first,
        "further_repeatability": [{"load": 100, "readings": each} for each in further],
        "points": sheet["points"][-1:] * points,
        "ambient": {n: air[n] for n in ("readings", "thermometer", "barometer", "hygrometer")},
        "in_use": {
            "temperature_range_c": 5,
            "temperature_coefficient_per_c": 1.5e-6,
            "tolerance_pct": 0.1,
            "safety_factor": 2,
        },
    }


def hydrometer(points, repeats):
    sheet = example("hydrometer-ethanol-range")
    mark = sheet["points"][0]
    first = mark["weighings"][0]
    weighings = [first | {"loaded_g": g} for g in scattered(first["loaded_g"], 0.0002, repeats)]
    return sheet | {"points": [mark | {"weighings": weighings}] * points}


def measure(points, repeats):
    sheet = example("transfer-20-litres")
    (point,) = sheet["points"]
    runs = [point["runs"][0] | {"added": added} for added in scattered(-0.003, 0.0003, repeats)]
    return sheet | {"points": [point | {"runs": runs}] * points}


def alcoholometer(points, repeats):
    sheet = hydrometer(points, repeats)
    marks = [point | {"nominal": 95.3} for point in sheet["points"]]
    return sheet | {"unit": "% vol", "mark": {"half_width": 0.01}, "points": marks}


def transfer(points, repeats):
    """With the neck's scale."""
    sheet = example("transfer-20-litres")
    point = sheet["points"][0]
    runs = [point["runs"][0] | {"added": added} for added in scattered(-0.004, 0.001, repeats)]
    neck = [{"added": 0.05 if step else 0, "reading": 0.05 * step} for step in range(5)]
    return sheet | {"points": [point | {"runs": runs}] * points, "neck_scale": neck}


CASES = {
    "comparison, density meter": density_meter,
    "comparison, thermometer": thermometer,
    "hydrometer-cuckow": hydrometer,
    "volume-transfer": measure,
    "weighing-instrument": balance,
    "hydrometer-cuckow, % vol": alcoholometer,
    "volume-transfer, with the neck": transfer,
}


def quickest_ms(sheets, rounds):
    """Of each worksheet. The least of many runs is the one that was disturbed least."""
    least = [float("inf")] * len(sheets)
    for _ in range(rounds):
        for index, sheet in enumerate(sheets):
            started = time.process_time()
            calculate(sheet)
            least[index] = min(least[index], 1000 * (time.process_time() - started))
    return least


def main():
    rounds = options(__doc__, rounds=50).rounds
    assembly.complete()
    table = Table("no database")
    for name, case in CASES.items():
        for points, repeats in SIZES:
            own, base = quickest_ms([case(points, repeats), gravimetric(points, repeats)], rounds)
            table.add(f"{name}, {points} × {repeats}", own, base, "ms", most=2)
    table.finish()


if __name__ == "__main__":
    main()
