"""Where each finding points, the figures that it quotes, and the rules' less usual cases.

Readings are synthesised.
"""

from decimal import Decimal
from math import inf

import pytest

from menisco.metrology.engine import calculate
from menisco.metrology.rules.spread import unread_parts, well_spread
from menisco.metrology.rules.weighings import grubbs_limit
from menisco.metrology.screening import Expected, screen
from tests.metrology.examples import example, table
from tests.metrology.rules.test_rules import (
    NO_EVAPORATION,
    all_loaded,
    changed,
    loaded,
    measured,
    sensor,
    sheet,
)

PYCNOMETER, HYDROSTATIC, SINKER = "pycnometer-water", "ramalho-fructose-direct", "ramalho-sinker-1"


def found(worksheet, code):
    return [each for each in calculate(worksheet).findings if each.code == code]


def told(worksheet, code=None):
    findings = calculate(worksheet).findings
    return [(each.key, each.severity, each.field) for each in findings if code in (None, each.code)]


def after(first, worksheet):
    """The worksheet, with the points of `first` before its own."""
    return worksheet | {"points": first["points"] + worksheet["points"]}


def weighed(*grams, **options):
    rows = [{"empty_g": 0, "loaded_g": g, "water_c": 20} for g in grams]
    return changed(sheet(**options), "points.0.weighings", rows)


# A worksheet, and the key, field and figures of its one finding.
QUOTED = [
    (
        sheet(0.00009, unit="µL"),
        ("volume-range", "points.0.nominal"),
        {"value": 0.09, "unit": "µL", "low": 0.1, "high": 2e7},
    ),
    (
        sheet(reference_temperature_c=19),
        ("reference-temperature-range", "reference_temperature_c"),
        {"value": 19, "low": 20, "high": 27},
    ),
    (
        sheet(0.1, unit="µL", resolution=1e-4, point={"limit": 0.8}),
        ("balance-resolution", "balance.resolution"),
        {"value": 0.1, "limit": 0.08, "nominal": 100, "unit": "µL"},
    ),
    (
        changed(sheet(), "water.thermometer.resolution", 0.2),
        ("sensor-resolution-liquid", "water.thermometer.resolution"),
        {"value": 0.2, "limit": 0.1},
    ),
    (
        changed(sheet(), "air.barometer.resolution", 2),
        ("sensor-resolution-pressure", "air.barometer.resolution"),
        {"value": 2, "limit": 1},
    ),
    (
        after(sheet(), sheet(0.0005, balance_U=9e-5)),
        ("minimum-weight", "points.1.nominal"),
        {"value": 0.5, "limit": 0.75},
    ),
    (
        sheet(0.02, unit="µL", point=NO_EVAPORATION),
        ("evaporation-missing", "points.0.evaporation_g"),
        {"value": 20, "limit": 50, "unit": "µL"},
    ),
    (sheet(n=4), ("few-repeats", "points.0.weighings"), {"count": 4, "least": 5}),
    (sheet(air=(20,)), ("air-read-once", "air.readings"), {}),
    (sheet(air=(19.3, 20.4)), ("ambient-drift", "air.readings"), {"value": 1.1, "limit": 1}),
    (
        sheet(air=(19.2, 18.9)),
        ("ambient-temperature", "air.readings.1.temperature_c"),
        {"value": 18.9, "low": 19, "high": 21},
    ),
    (
        sheet(air=(19.1, 21.2), rules={"air_drift_c": 3}),
        ("ambient-temperature", "air.readings.1.temperature_c"),
        {"value": 21.2, "low": 19, "high": 21},
    ),
    (sheet(water=(20, 20.7)), ("water-drift", None), {"value": 0.7, "limit": 0.5}),
    (
        measured(20.7),
        ("water-far-from-measured", "water.at_c"),
        {"value": 0.7, "limit": 0.5, "at": 20.7},
    ),
    (
        sheet(water=(23.456, 23.456), air=(21, 21)),
        ("water-far-from-reference", "reference_temperature_c"),
        {"water": 23.46, "other": 20, "limit": 3},
    ),
    (
        sheet(water=(17.5, 17.5), air=(21, 21), rules={"water_air_gap_c": 3.2}),
        ("water-far-from-air", None),
        {"water": 17.5, "other": 21, "limit": 3.2},
    ),
]


@pytest.mark.parametrize(("worksheet", "place", "figures"), QUOTED, ids=[q[1][0] for q in QUOTED])
def test_a_finding_points_at_its_field_and_quotes_the_figure_and_limit(worksheet, place, figures):
    [finding] = calculate(worksheet).findings
    assert (finding.key, finding.field) == place
    assert finding.params == pytest.approx(figures)


def test_the_minimum_weight_is_that_at_the_load_on_the_pan_with_its_tare():
    points = [
        {"at": at, "correction": 0, "U": U, "k": 2} for at, U in ((0, 6e-6), (1, 6e-6), (20, 9e-5))
    ]

    def limits(**tare):
        worksheet = changed(sheet(0.0005, **tare), "balance.points", points)
        return [each.params["limit"] for each in found(worksheet, "minimum-weight")]

    assert limits() == limits(tare_load_g=10, point={"tare_load_g": 0.5}) == []
    assert limits(tare_load_g=10) == limits(point={"tare_load_g": 10}) == [0.75]


def test_a_room_just_outside_its_limits_is_not_also_compared_with_the_water():
    assert told(sheet(water=(17.5, 17.5), air=(21.2, 21.2))) == [
        ("ambient-temperature", "warning", "air.readings.0.temperature_c")
    ]


def test_the_water_is_judged_after_its_correction():
    def drift(last_indication, slope):
        worksheet = sheet(water=(20, last_indication))
        for point in worksheet["water"]["thermometer"]["points"]:
            point["correction"] = slope * (point["at"] - 20)
        return [each.params["value"] for each in found(worksheet, "water-drift")]

    assert drift(20.5, 0.02) == [0.51]
    assert drift(20.51, -0.02) == []


def test_only_a_multichannel_balance_of_ten_micrograms_is_excused_its_resolution():
    def excused(resolution, multichannel):
        worksheet = sheet(0.001, unit="µL", resolution=resolution, point={"limit": 0.5})
        changed(worksheet, "balance.multichannel", multichannel)
        return not found(worksheet, "balance-resolution")

    assert [excused(1e-5, True), excused(1e-5, False), excused(2e-5, True)] == [True, False, False]


@pytest.mark.parametrize(
    ("name", "thermometer", "series"),
    [
        (PYCNOMETER, "thermometer", [("few-repeats", "weighings")]),
        (HYDROSTATIC, "thermometer", [("few-cycles", "runs")]),
        (
            SINKER,
            "water.thermometer",
            [("few-cycles", "in_water.runs"), ("few-cycles", "in_air.weighings")],
        ),
    ],
)
def test_each_density_method_names_its_own_fields(name, thermometer, series):
    worksheet = example(name, {"rules": {"repeats": 100}, f"{thermometer}.resolution": 0.2})
    assert told(worksheet, "few-repeats") == [(key, "warning", field) for key, field in series]
    assert [each.field for each in found(worksheet, "sensor-resolution")] == [
        f"{thermometer}.resolution"
    ]


def test_a_sinker_is_held_to_the_temperature_at_which_its_water_was_measured():
    water = {"thermometer": sensor(0.01, 0, 40), "density": {"value": 0.998, "u": 1e-4}, "at_c": 21}
    assert told(example(SINKER, {"water": water}), "water-drift") == [
        ("water-far-from-measured", "warning", "water.at_c")
    ]


@pytest.mark.parametrize(
    ("density", "purity", "expected"),
    [
        (0.998210, None, []),
        (0.998230, None, [("water-density-unlike-tanaka", "warning", "water.density")]),
        (0.998230, {"half_width": 3e-5}, []),
        (0.998700, None, [("water-density-unlike-tanaka", "warning", "water.density")]),
        (0.998710, None, [("water-density-impossible", "error", "water.density")]),
    ],
)
def test_a_measured_density_of_water_may_differ_from_tanakas_by_its_purity(
    density, purity, expected
):
    """Tanaka's formula gives 0.998207 g/mL at 20 °C."""
    worksheet = measured(20)
    worksheet["water"] |= {"density": {"value": density, "u": 1e-6}, "purity": purity}
    assert told(worksheet) == expected
    for finding in calculate(worksheet).findings:
        assert (
            finding.code == {"warning": "water-quality", "error": "implausible"}[finding.severity]
        )
        assert finding.params["at"] == 20


@pytest.mark.parametrize(("n", "limit"), [(3, 1.155), (5, 1.764), (10, 2.482), (20, 3.001)])
def test_grubbs_critical_values_at_one_per_cent(n, limit):
    assert round(grubbs_limit(n, 0.01), 3) == limit


def test_an_outlier_is_named_whether_low_or_high_even_among_three_and_after_a_short_series():
    for odd in (9.961, 9.981):
        [finding] = found(after(sheet(n=2), weighed(9.971, odd, 9.971)), "outlier")
        assert (finding.field, finding.params["unit"]) == ("points.1.weighings.1", "mL")
        assert (finding.params["value"], finding.params["limit"]) == (1.155, 1.155)


def test_a_flickering_digit_is_no_outlier_in_microlitres_either():
    def outliers(odd):
        return found(weighed(odd, *[0.0997] * 9, ml=0.1, unit="µL", resolution=1e-4), "outlier")

    assert [len(outliers(odd)) for odd in (0.0999, 0.1000)] == [0, 1]


@pytest.mark.parametrize(
    ("empty", "full", "slip"),
    [(50, 50, "no-mass"), (50, 40, "swapped"), (50, 50.5, "volume"), (0, 19.9e3, "milligrams")],
)
def test_a_slip_after_sound_weighings_is_found_from_its_net_mass(empty, full, slip):
    worksheet = sheet()
    worksheet["points"][0]["weighings"][3] |= {"empty_g": empty, "loaded_g": full}
    [finding] = found(worksheet, "implausible")
    assert (finding.key, finding.severity) == (f"implausible-{slip}", "error")
    assert finding.field == "points.0.weighings.3.loaded_g"
    quoted = {name: finding.params[name] for name in ("net", "nominal", "unit", "factor")}
    assert quoted == {"net": full - empty, "nominal": 10, "unit": "mL", "factor": 2}


def test_as_found_a_low_volume_is_a_leak_unless_it_is_far_below_the_others():
    def as_found(*grams):
        worksheet = weighed(*grams, point={"stage": "as-found"}, rules={"implausible_factor": 3})
        return told(worksheet, "implausible")

    first, second = (f"points.0.weighings.{i}.loaded_g" for i in (0, 1))
    assert as_found(1.2, 9.97, 9.97, 9.97) == [("implausible-leak", "warning", first)]
    assert as_found(1.0, 9.97, 9.97, 9.97) == [("implausible-volume", "error", first)]
    assert as_found(40, 40, 40) == [("implausible-volume", "error", first)]
    # A leak does not hide a graver slip further on.
    assert as_found(3, 40, 9.97, 9.97) == [("implausible-volume", "error", second)]


def test_a_mass_that_the_balances_correction_makes_negative_is_an_error():
    worksheet = loaded(sheet(), 0.001)
    worksheet["balance"]["points"] = [
        {"at": at, "correction": correction, "U": 1e-6, "k": 2}
        for at, correction in ((0, 0), (0.001, -0.002), (1, 0), (20, 0))
    ]
    assert told(worksheet, "implausible") == [
        ("implausible-negative", "error", "points.0.weighings.0.loaded_g")
    ]


@pytest.mark.parametrize(
    ("density", "severity"),
    [
        (0.06, "error"),
        (0.08, "warning"),
        (0.59, "warning"),
        (0.61, None),
        (3.19, None),
        (3.21, "warning"),
        (13.9, "warning"),
        (14.1, "error"),
    ],
)
def test_a_density_that_few_liquids_have_is_a_warning_and_one_that_none_has_an_error(
    density, severity
):
    # The example's fillings weigh 50.02 g.
    worksheet = example(PYCNOMETER, {"volume_ml.value": 50.02 / density})
    expected = [("implausible-density", severity, "weighings")] if severity else []
    assert told(worksheet, "implausible") == expected
    for finding in found(worksheet, "implausible"):
        assert float(finding.params["value"]) == pytest.approx(density, abs=0.02)
        assert [finding.params[name] for name in ("low", "high", "unit")] == [0.6, 3.2, "g/cm³"]


def test_the_factor_of_implausibility_is_the_worksheets():
    assert told(all_loaded(sheet(rules={"implausible_factor": 3}), 2.9)) == []


def test_monte_carlo_is_compared_at_every_point_and_the_finding_numbers_it():
    worksheet = example("relacre24-syringe", {"monte_carlo": {"trials": 100_000}})
    [point] = worksheet["points"]
    rows = [
        row | {"loaded_g": row["loaded_g"] + 0.1 * (i % 2)}
        for i, row in enumerate(point["weighings"])
    ]
    worksheet["points"] = [point | {"weighings": rows}, point]
    [finding] = found(worksheet, "monte-carlo-disagrees")
    assert (finding.key, finding.field) == ("monte-carlo-changes-u", "monte_carlo")
    assert (finding.params["number"], finding.params["share"]) == (2, 10)
    assert (finding.params["U"], finding.params["simulated"]) == ("0.0058", "0.0048")


@pytest.mark.parametrize(("rounding", "simulated"), [("nearest", "1.1"), ("up", "1.2")])
def test_monte_carlos_u_is_rounded_as_the_certificates_is(rounding, simulated):
    """95.45 % of a rectangular distribution lies within 0.9545 × 1.17 = 1.117 of its middle."""
    options = {"monte_carlo": {"trials": 100_000}, "reporting": {"round": rounding}}
    [finding] = calculate(table({"half_width": 1.17}, **options)).findings
    assert finding.params["simulated"] == simulated


def test_a_larger_u_from_monte_carlo_has_a_share_of_its_own():
    """With only three weighings, Monte Carlo's interval is the wider one."""

    def warned(**shares):
        worksheet = sheet(n=3, balance_U=0.012, monte_carlo={"trials": 100_000}, rules=shares)
        return bool(found(worksheet, "monte-carlo-disagrees"))

    assert warned(monte_carlo_smaller=1)
    assert not warned(monte_carlo_larger=1)


@pytest.mark.parametrize(
    ("points", "least", "spread"),
    [
        ((200, 300, 600), 3, True),
        ((200, 299, 600), 3, False),
        ((200, 300, 599), 3, False),
        ((600, 1000), 2, True),
        ((601, 1000), 2, False),
        ((200, 250, 300, 350, 1000), 5, True),
        ((1000,), 1, True),
    ],
)
def test_points_span_half_the_range_and_lie_a_quarter_of_a_step_apart(points, least, spread):
    assert well_spread(map(Decimal, points), Decimal(200), Decimal(1000), least) is spread


@pytest.mark.parametrize(
    ("places", "count", "unread"),
    [
        ((4, 8), 13, []),
        ((5, 8), 13, ["start"]),
        ((0, 7), 13, ["end"]),
        ((3, 12), 13, []),
        ((0, 9), 13, []),
        ((24, 76), 101, ["middle"]),
        ((0, 1), 3, ["end"]),
        ((0,), 2, []),
    ],
)
def test_the_start_and_the_end_are_thirds_and_the_middle_is_the_central_half(places, count, unread):
    assert unread_parts(places, count) == unread


def screened(value, **expected):
    figure = Expected("drift", "drift", value, "g", **expected)
    return [(each.code, each.key, each.severity) for each in screen([figure])]


def test_a_figure_on_a_bound_is_within_it():
    spans = {"possible": (1, 9), "usual": (3, 7)}
    impossible = [("figure-impossible", "screened-impossible", "error")]
    unusual = [("figure-unusual", "screened-unusual", "warning")]
    assert [screened(value, **spans) for value in (0.9, 1, 2.9, 3, 7, 7.1, 9, 9.1)] == [
        *(impossible, unusual, unusual, []),
        *([], unusual, unusual, impossible),
    ]


def test_a_blank_a_zero_and_an_unused_figure_are_as_grave_as_is_expected():
    assert screened(None) == screened("0") == screened("0", unused=True) == []
    assert screened(None, blank="error") == [("figure-missing", "screened-blank", "error")]
    assert screened("0", zero="error") == [("figure-impossible", "screened-zero", "error")]
    assert screened("0", zero="warning") == [("figure-unusual", "screened-zero", "warning")]
    assert screened("2", unused=True) == [("figure-unused", "screened-unused", "warning")]


def test_a_slip_shared_by_like_figures_is_told_once_with_the_bounds_that_it_passes():
    spans = {"possible": (-inf, 123.456), "usual": (0.5, inf)}
    figures = [
        Expected(field, "drift", value, "g", **spans)
        for field, value in (("a", 200.0), ("b", 300.0), ("c", "0.10"))
    ]
    assert [
        (each.field, *(each.params[name] for name in ("value", "low", "high")))
        for each in screen(figures)
    ] == [("a", "200 g", "−∞", "123.5 g"), ("c", "0.10 g", "0.5", "∞ g")]
