import pytest

from tests.metrology.examples import example, first


def test_9_2_4_a_dominant_rectangular_input_narrows_the_interval():
    run = first(example("jcgm101-dominant-rectangular")).monte_carlo
    right = example("jcgm101-dominant-rectangular.expected")["results"][0]["monte_carlo"]
    assert (run.low, run.high) == pytest.approx((right["low"], right["high"]), abs=0.05)
    assert run.confirms_gum is right["confirms_gum"] is False
