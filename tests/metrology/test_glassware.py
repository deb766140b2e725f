"""Glassware in use, and the calibration line that it may draw on."""

import json
import math
from importlib.resources import files

import numpy as np
import pytest
from pydantic import ValidationError

from menisco.core.errors import Refusal
from menisco.metrology.engine import calculate
from menisco.metrology.glassware import GlasswareInUse, certified
from menisco.metrology.line import calibration_lines

EXAMPLES = files("menisco.assurance.software_validation") / "examples"
# Braz et al., table 2: the burette's readings and its volumes at 20 °C.
BURETTE = {0.5: 0.4923, 1: 0.9954, 2: 2.0087, 4: 4.0045, 6: 5.9778, 8: 7.9749, 10: 9.9631}


def calibrated(volumes, **point_fields):
    """A real result, with each point's value set to the given volume."""
    sheet = json.loads((EXAMPLES / "relacre24-graduated-pipette.json").read_text("utf-8"))
    sheet["points"] = [sheet["points"][0] | {"nominal": x} | point_fields for x in volumes]
    result = calculate(sheet)
    for point, volume in zip(result.results, volumes.values(), strict=True):
        point.value, point.reported.value = volume, f"{volume:.3f}"
    return result


def in_use(**fields):
    return calculate(GlasswareInUse(**fields).worksheet("en")).results[0]


@pytest.mark.parametrize(
    ("volume", "tolerance", "s", "n", "swing", "u"),
    [(50, 0.05, 0.007, 10, 7.8, "0.052"), (100, 0.08, 0.014, 10, 9.8, "0.12"),
     (100, 0.08, 0.0046, 5, 11, "0.14")],
)  # fmt: skip
def test_braz_section_3(volume, tolerance, s, n, swing, u):
    # The paper rounds each term first, and so prints 0.051, 0.12 and 0.13.
    result = in_use(
        volume=volume,
        tolerance=tolerance,
        repeatability={"s": s, "n": n},
        temperature_swing_c=swing,
    )
    terms = tolerance / 6**0.5, s, swing * 2.1e-4 * volume / 3**0.5
    assert (result.value, result.u) == pytest.approx((volume, math.hypot(*terms)))
    assert f"{result.u:.2g}" == u
    assert result.budget[1].dof == n - 1


def test_a_calibration_replaces_the_nominal_volume_and_the_tolerance():
    result = in_use(
        volume=50,
        calibration={"value": 49.97, "U": 0.01, "k": 2},
        repeatability={"s": 0},
        temperature_swing_c=3,
        expansion_per_c=1e-5,
    )
    assert (result.value, result.u) == pytest.approx((49.97, math.hypot(0.005, 0.03 / 3**0.5)))


@pytest.mark.parametrize(
    "given", [{}, {"tolerance": 1, "calibration": {"value": 1, "U": 1, "k": 2}}]
)
def test_the_volume_has_exactly_one_origin(given):
    with pytest.raises(ValidationError, match="glassware-one-origin"):
        in_use(volume=1, repeatability={"s": 0}, temperature_swing_c=0, **given)


def test_the_line_is_the_least_squares_line_of_the_corrections():
    (line,) = calibration_lines(calibrated(BURETTE))
    x = np.array(list(BURETTE))
    y = np.array(list(BURETTE.values())) - x
    (slope, intercept), covariance = np.polyfit(x, y, 1, cov=True)
    assert (line.intercept, line.slope) == pytest.approx((intercept, slope))
    assert (line.u_slope, line.u_intercept) == pytest.approx(np.sqrt(covariance.diagonal()))
    assert [point.residual for point in line.points] == pytest.approx(y - intercept - slope * x)
    for point in line.points:
        at = np.array([point.reading, 1])
        assert point.u_line == pytest.approx(math.sqrt(at @ covariance @ at))
        assert point.u == pytest.approx(math.hypot(point.u_line, line.s, point.u_points))


def test_the_printed_line_gives_the_printed_corrections():
    (line,) = calibration_lines(calibrated(BURETTE), [3.3, 7.25])
    a, b = float(line.reported.intercept), float(line.reported.slope)
    for each in line.points + line.corrections:
        assert float(each.reported.correction) == pytest.approx(a + b * each.reading, abs=0.0006)
        assert each.U <= float(each.reported.U) <= float(line.reported.largest_U)


def test_a_perfect_line_is_still_as_uncertain_as_its_points():
    result = calibrated({1: 1.0, 2: 2.0, 3: 3.0, 4: 4.0})
    result.results[1].u = 0.01
    (line,) = calibration_lines(result, [2, 2.25])
    assert line.s == 0
    assert [each.u for each in line.corrections] == pytest.approx(
        [0.01, 0.75 * 0.01 + 0.25 * result.results[2].u]
    )


def test_a_correction_is_never_better_than_the_cmc():
    (line,) = calibration_lines(calibrated(BURETTE, cmc=0.5), [5])
    assert float(line.corrections[0].reported.U) >= 0.5


def test_each_channel_and_stage_has_its_own_line_if_it_has_three_volumes():
    result = calibrated(BURETTE, channel=1, stage="as-found")
    result.results += calibrated(BURETTE, channel=1, stage="as-left").results
    result.results += calibrated({1: 1.0, 2: 2.0}, channel=2).results
    assert [(line.channel, line.stage) for line in calibration_lines(result)] == [
        (1, "as-found"),
        (1, "as-left"),
    ]


def test_the_line_is_not_extrapolated():
    with pytest.raises(Refusal, match=r"outside the calibrated range, 0\.5 to 10"):
        calibration_lines(calibrated(BURETTE), [10.1])


def test_a_certificate_gives_its_printed_point_in_the_unit_asked_for():
    volume = certified(calibrated(BURETTE, cmc=0.05), 2000, "µL")
    assert (volume.value, volume.U, volume.k) == (2009, 50, 2)


def test_between_its_points_a_certificate_gives_its_line():
    result = calibrated(BURETTE)
    printed = calibration_lines(result, [5])[0].corrections[0].reported
    volume = certified(result, 5, "mL")
    assert (volume.value, volume.U) == (float(printed.volume), float(printed.U))


def test_after_an_adjustment_only_the_as_left_volumes_count():
    result = calibrated({1: 1.2}, stage="as-found")
    result.results += calibrated({1: 1.001}, stage="as-left").results
    assert certified(result, 1, "mL").value == 1.001


@pytest.mark.parametrize(
    ("volumes", "volume", "channel", "code", "field"),
    [
        ({1: 1.0}, 2, None, "glassware-volume-not-calibrated", "volume"),
        (BURETTE, 11, None, "line-outside", "volume"),
        (BURETTE, 1, 2, "glassware-channel", "channel"),
    ],
)
def test_a_volume_that_the_certificate_does_not_cover_is_refused(
    volumes, volume, channel, code, field
):
    with pytest.raises(Refusal) as refused:
        certified(calibrated(volumes), volume, "mL", channel)
    assert (refused.value.code, refused.value.field) == (code, field)
    assert str(refused.value)
