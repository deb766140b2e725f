import pytest

from menisco.core.errors import Refusal
from menisco.metrology.standards import Standard
from menisco.metrology.weighing import (
    Weighing,
    evaporation_per_weighing,
    mass_source,
    net_mass,
)

POINTS = [
    {"at": 0, "correction": 0.0, "U": 0.002, "k": 2},
    {"at": 10, "correction": 0.1, "U": 0.01, "k": 2, "dof": 20},
    {"at": 20, "correction": -0.1, "U": 0.004, "k": 2},
    {"at": 30, "correction": 0.3, "U": 0.006, "k": 2},
]


def standard(**fields):
    return Standard.model_validate({"resolution": 0.001, "points": POINTS, **fields})


def test_correction_is_interpolated_whatever_the_order_of_points():
    shuffled = standard(points=POINTS[::-1])
    assert [shuffled.corrected(x) for x in (0, 5, 10, 17.5, 30)] == pytest.approx(
        [0, 5.05, 10.1, 17.45, 30.3]
    )


def test_an_error_is_the_opposite_of_a_correction():
    errors = standard(points=[{"at": at, "error": 0.2, "U": 0.1, "k": 2} for at in (0, 30)])
    assert errors.corrected(20) == pytest.approx(19.8)


@pytest.mark.parametrize(
    ("indications", "U"),
    [([0], 0.002), ([20], 0.004), ([21], 0.006), ([19], 0.01), ([25, 1], 0.01)],
)
def test_calibration_term_is_the_largest_next_to_any_reading(indications, U):
    assert standard().calibration_term(indications, "g").u == U / 2


def test_nearest_point_applies_within_the_range_and_nothing_beyond_it():
    wide = standard(range=[-5, 40])
    assert (wide.correction(-5), wide.correction(40), wide.worst_point([35]).at) == (0, 0.3, 30)
    for certified, outside in ((wide, 40.001), (standard(), 30.001), (standard(), -0.001)):
        with pytest.raises(Refusal, match=r"here: .* outside the calibrated range"):
            certified.correction(outside, "here")


def test_tared_balance_is_looked_up_at_the_load_on_the_pan():
    tared = Weighing(empty_g=0, loaded_g=5)
    assert net_mass(standard(), tared, 20, "") == pytest.approx(5.2)
    terms = mass_source("mass", standard(drift=0.003), [tared], 20, [5.2]).parts
    resolution = 0.001 / 12**0.5
    assert [term.u for term in terms] == pytest.approx(
        [0.003, resolution, 0.002, resolution, 0.003 / 3**0.5]
    )


def test_load_at_the_end_of_the_range_is_not_lost_to_binary_noise():
    short = standard(points=[{**POINTS[0], "at": at} for at in (0, 0.3)])
    assert net_mass(short, Weighing(empty_g=0, loaded_g=0.2), 0.1, "") == 0.2


def test_a_vessel_that_gains_mass_gives_no_evaporation():
    assert evaporation_per_weighing(9.51, 9.5098, 10) == 0.00002
    with pytest.raises(Refusal, match="swapped"):
        evaporation_per_weighing(9.5098, 9.51, 10)
