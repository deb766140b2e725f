import pytest

from menisco.metrology.checks import control_limits, signals
from menisco.metrology.drift import indicator_steps
from menisco.metrology.standards import Standard


def test_sigma_is_the_mean_moving_range_over_d2():
    limits = control_limits(["10", "11.128"] * 4)
    assert (limits.centre, limits.sigma) == ("10.6", "1.0")
    assert (limits.lower_action, limits.upper_warning) == ("7.6", "12.6")


@pytest.mark.parametrize("figures", [["1", "2"] * 3 + ["1"], ["0.10"] * 20])
def test_too_few_values_or_constant_ones_give_no_limits(figures):
    assert control_limits(figures) is None


@pytest.mark.parametrize(
    ("figures", "last"),
    [
        (["12.6"], []),
        (["12.7"], ["beyond-warning"]),
        (["7.5"], ["beyond-action"]),
        (["11"] * 8, []),
        (["11"] * 9, ["run"]),
        (["10", "10.1", "10.2", "10.3", "10.4"], []),
        (["10", "10.1", "10.2", "10.3", "10.4", "10.5"], ["trend"]),
        (["10", "10.1", "10.2", "10.2", "10.4", "10.5"], []),
    ],
)
def test_each_signal_begins_at_its_threshold(figures, last):
    assert signals(figures, control_limits(["10", "11.128"] * 4))[-1] == last


def test_drift_is_taken_only_where_both_certificates_reach():
    def standard(corrections):
        points = [{"at": at, "correction": c, "U": 0.02, "k": 2} for at, c in corrections.items()]
        return Standard(resolution=0.01, points=points)

    steps = indicator_steps(standard({10: 0, 30: 0.2}), standard({20: 0.13, 40: 0.13}), 365)
    assert [(step.at, step.change) for step in steps] == [("20", "0.03"), ("30", "-0.07")]
