"""Each rule, just inside and just outside its limit. Readings are synthesised."""

import pytest

from menisco.core.i18n import LANGUAGES
from menisco.metrology.engine import calculate, localised

GRAMS_A_ML = 0.9971
SCATTER = (0, 1, -1, 0.5, -0.5, 0.8, -0.8, 0.2, -0.2, 0)


def sensor(resolution, low, high, U=0.01):
    points = [{"at": at, "correction": 0, "U": U, "k": 2} for at in (low, high)]
    return {"resolution": resolution, "points": points}


def sheet(
    ml=10.0, n=10, unit="mL", water=(20, 20), air=(20, 20), humidity=55, resolution=1e-6, **top
):
    """A clean worksheet; each argument moves one thing."""
    masses = [ml * GRAMS_A_ML * (1 + each / 1000) for each in SCATTER[:n]]
    temperatures = [water[0]] + [water[1]] * (n - 1)
    point = {
        "nominal": round(ml * (1000 if unit == "µL" else 1), 9),
        "evaporation_g": 0,
        "weighings": [
            {"empty_g": 0, "loaded_g": mass, "water_c": t}
            for mass, t in zip(masses, temperatures, strict=True)
        ],
    }
    return {
        "method": "gravimetric-volume",
        "unit": unit,
        "expansion_per_c": 1e-5,
        "weights_density": 8,
        "balance": sensor(resolution, -100, 30000, U=top.pop("balance_U", 1e-6)),
        "water": {"thermometer": sensor(0.1, 0, 40)},
        "air": {
            "thermometer": sensor(0.5, 0, 40),
            "barometer": sensor(1, 500, 1200),
            "hygrometer": sensor(2, 0, 100),
            "readings": [
                {"temperature_c": t, "pressure_hpa": 1000, "humidity_pct": humidity} for t in air
            ],
        },
        "points": [point | top.pop("point", {})],
    } | top


def changed(worksheet, path, value):
    *parents, last = [int(part) if part.isdigit() else part for part in path.split(".")]
    holder = worksheet
    for part in parents:
        holder = holder[part]
    holder[last] = value
    return worksheet


def loaded(worksheet, grams):
    return changed(worksheet, "points.0.weighings.0.loaded_g", grams)


def all_loaded(worksheet, factor):
    for weighing in worksheet["points"][0]["weighings"]:
        weighing["loaded_g"] *= factor
    return worksheet


def measured(at):
    water = {
        "thermometer": sensor(0.1, 0, 40),
        "density": {"value": 0.99815, "u": 1e-4},
        "at_c": at,
    }
    return changed(sheet(), "water", water)


def multichannel(**options):
    worksheet = sheet(0.001, unit="µL", resolution=1e-5, **options)
    return changed(worksheet, "balance.multichannel", True)


NO_EVAPORATION = {"evaporation_g": None}

# Code, clause, a worksheet at the limit, and one just past it.
SIDES = [
    ("few-repeats", "15.4", sheet(n=5), sheet(n=4)),
    ("few-repeats", "15.4", sheet(0.1, 10, "µL"), sheet(0.1, 9, "µL")),
    (
        "few-repeats",
        "15.4",
        sheet(0.1, 5, "µL", service="syringe"),
        sheet(n=9, service="microvolume"),
    ),
    ("volume-range", "10.1", sheet(20000), sheet(20001)),
    ("volume-range", "10.1", sheet(0.0001, unit="µL"), sheet(0.00009, unit="µL")),
    (
        "volume-range",
        "8.3",
        *(sheet(reference_temperature_c=t, rules={"water_reference_gap_c": 8}) for t in (27, 27.1)),
    ),
    (
        "temperatures-apart",
        "15.3.2",
        *(sheet(reference_temperature_c=t) for t in (23, 23.1)),
    ),
    ("temperatures-apart", "15.3.2", *(sheet(water=(t, t), air=(19, 19)) for t in (22, 22.1))),
    ("volume-range", "8.3", sheet(reference_temperature_c=20), sheet(reference_temperature_c=19.9)),
    *(
        ("balance-resolution", "12.1", sheet(ml, resolution=g), sheet(ml, resolution=2 * g))
        for ml, g in (
            (0.001, 1e-6),
            (0.01, 1e-5),
            (0.1, 1e-4),
            (100, 1e-3),
            (5000, 0.01),
            (20000, 0.1),
        )
    ),
    (
        "balance-resolution",
        "12.1",
        sheet(resolution=1e-3, point={"limit": 0.01}),
        sheet(resolution=1e-3, point={"limit": 0.009}),
    ),
    (
        "balance-resolution",
        "12.1",
        multichannel(point={"limit": 0.08}),
        multichannel(point={"limit": 0.02}),
    ),
    *(
        ("sensor-resolution", clause, sheet(), changed(sheet(), f"{path}.resolution", value))
        for path, value, clause in (
            ("water.thermometer", 0.11, "12.2"),
            ("air.thermometer", 0.6, "12.2"),
            ("air.barometer", 1.1, "12.3"),
            ("air.hygrometer", 2.1, "12.4"),
        )
    ),
    ("ambient-temperature", "11", sheet(air=(21, 21)), sheet(air=(21, 21.1))),
    ("ambient-temperature", "11", sheet(air=(19, 19)), sheet(air=(18.9, 19))),
    ("ambient-drift", "11", sheet(air=(19.3, 20.3)), sheet(air=(19.3, 20.4))),
    (
        "ambient-drift",
        "11",
        sheet(0.1, unit="µL", air=(20.1, 20.6)),
        sheet(0.1, unit="µL", air=(20, 20.6)),
    ),
    ("ambient-drift", "15.2", sheet(air=(20, 20)), sheet(air=(20,))),
    ("ambient-humidity", "11", sheet(humidity=45), sheet(humidity=44.9)),
    ("ambient-humidity", "11", sheet(humidity=80), sheet(humidity=80.1)),
    ("water-drift", "13.2.2", sheet(water=(20.1, 20.6)), sheet(water=(20.1, 20.61))),
    ("water-drift", "13.2.2", measured(20.5), measured(20.51)),
    (
        "evaporation-missing",
        "13.6",
        sheet(0.05, point=NO_EVAPORATION),
        sheet(0.049, point=NO_EVAPORATION),
    ),
    ("minimum-weight", "D-3", sheet(0.0005, balance_U=6e-5), sheet(0.0005, balance_U=6.1e-5)),
    ("minimum-weight", "D-3", sheet(0.001, balance_U=2e-4), sheet(0.00099, balance_U=2e-4)),
    # With these ten values, G passes Grubbs's 2.482 when the first is 0.37 % high.
    ("outlier", None, loaded(sheet(), 9.971 * 1.0036), loaded(sheet(), 9.971 * 1.0037)),
    ("implausible", None, all_loaded(sheet(), 1.99), all_loaded(sheet(), 2.01)),
    ("implausible", None, all_loaded(sheet(), 0.502), all_loaded(sheet(), 0.499)),
]


@pytest.mark.parametrize(("code", "clause", "inside", "outside"), SIDES, ids=[s[0] for s in SIDES])
def test_a_rule_is_silent_at_its_limit_and_speaks_just_past_it(code, clause, inside, outside):
    assert calculate(inside).findings == []
    result = calculate(outside)
    [found] = result.findings
    assert (found.code, found.clause) == (code, clause)
    errors = ("evaporation-missing", "minimum-weight", "implausible")
    assert found.severity == ("error" if code in errors else "warning")
    assert len({localised(result, each).findings[0].message for each in ("en", "pt-BR")}) == 2


def test_a_finding_names_the_value_seen_the_limit_and_the_reading():
    result = calculate(sheet(air=(20.8, 21.4)))
    assert result.findings[0].field == "air.readings.1.temperature_c"
    messages = [localised(result, language).findings[0].message for language in LANGUAGES]
    assert all(figure in messages[0] for figure in ("21,4 °C", "19 °C", "21 °C"))
    assert "21.4 °C" in messages[2]


def test_the_air_is_judged_after_its_correction():
    worksheet = sheet(air=(20.9, 20.9))
    for point in worksheet["air"]["thermometer"]["points"]:
        point["correction"] = 0.2
    assert [found.params["value"] for found in calculate(worksheet).findings] == [21.1]


def test_a_worksheet_may_change_a_limit():
    assert calculate(sheet(n=3, air=(23, 23), rules={"repeats": 3, "air_max_c": 25})).findings == []


@pytest.mark.parametrize(
    ("factor", "slip"),
    [(1000, "milligrams"), (0.001, "kilograms"), (-1, "swapped"), (10, "volume")],
)
def test_an_implausible_weighing_suggests_the_likely_slip(factor, slip):
    [found] = calculate(all_loaded(sheet(), factor)).findings
    assert (found.key, found.field) == (f"implausible-{slip}", "points.0.weighings.0.loaded_g")


def test_a_flickering_last_digit_is_no_outlier():
    worksheet = sheet(resolution=0.001)
    for weighing in worksheet["points"][0]["weighings"]:
        weighing["loaded_g"] = 9.971
    assert calculate(loaded(worksheet, 9.972)).findings == []
    assert [found.code for found in calculate(loaded(worksheet, 9.975)).findings] == ["outlier"]
