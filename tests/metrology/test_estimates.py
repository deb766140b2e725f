from math import inf, sqrt

import pytest
from scipy import stats

from menisco.metrology.coverage import coverage_factor, dof_of_factor
from menisco.metrology.estimates import Estimate
from menisco.metrology.type_a import analyse
from tests.metrology.examples import first, refusal, table


@pytest.mark.parametrize(
    ("given", "value", "u", "dof"),
    [
        ({"value": 3}, 3, 0, inf),
        ({"u": "0.5"}, 0, 0.5, inf),
        ({"U": 1, "k": 2}, 0, 0.5, inf),
        ({"U": 2.28, "k": 2.28}, 0, 1, 10),
        ({"U": 2.28, "k": 2.28, "dof": 12}, 0, 1, 12),
        ({"half_width": 1}, 0, 1 / sqrt(3), inf),
        ({"half_width": 1, "distribution": "triangular"}, 0, 1 / sqrt(6), inf),
        ({"half_width": 1, "distribution": "arcsine"}, 0, 1 / sqrt(2), inf),
        ({"half_width": 1, "distribution": "trapezoidal", "beta": 0.5}, 0, sqrt(1.25 / 6), inf),
        ({"u": 1, "reliability": 0.75}, 0, 1, 8),
        ({"u": 1, "reliability": 1}, 0, 1, inf),
        ({"observations": [1, 2, 3]}, 2, 1 / sqrt(3), 2),
        ({"observations": [0.1, 0.1, 0.1]}, 0.1, 0, 2),
        ({"groups": [[1, 2, 3]]}, 2, 1 / sqrt(3), 2),
        ({"groups": [[1], [2], [3]]}, 2, 1 / sqrt(3), 2),
    ],
)
def test_each_form_gives_its_u_and_dof(given, value, u, dof):
    source = Estimate.model_validate(given).source("x", "")
    assert (source.estimate, source.u, source.dof) == pytest.approx((value, u, dof), abs=0)


@pytest.mark.parametrize(
    ("given", "code", "field"),
    [
        ({"u": 1, "half_width": 1}, "fields-exclusive", "half_width"),
        ({"value": 1, "observations": [1, 2]}, "fields-exclusive", "value"),
        ({"u": 1, "dof": 3, "reliability": 0.9}, "fields-exclusive", "reliability"),
        ({"U": 1}, "field-needs", "k"),
        ({"u": 1, "k": 2}, "field-needs", "U"),
        ({"u": 1, "distribution": "triangular"}, "field-needs", "half_width"),
        ({"half_width": 1, "distribution": "trapezoidal"}, "beta-with-trapezoid", "beta"),
        ({"half_width": 1, "beta": 0.5}, "beta-with-trapezoid", "beta"),
        ({"observations": [1]}, "value-too-short", "observations"),
        ({"groups": [[1]]}, "too-few-values", "groups"),
        ({"u": -1}, "value-greater-than-equal", "u"),
        ({"U": 1, "k": 0}, "value-greater-than-equal", "k"),
        ({"u": 1, "dof": 0}, "value-greater-than-equal", "dof"),
    ],
)
def test_contradictory_or_incomplete_estimate_is_refused(given, code, field):
    assert refusal(table(given)) == (code, f"inputs.0.{field}")


def test_k_and_dof_follow_table_g2_of_the_gum():
    for dof, k in {1: 13.97, 2: 4.53, 4: 2.87, 10: 2.28, 20: 2.13, 50: 2.05}.items():
        assert round(coverage_factor(dof + 0.99), 2) == k
        assert dof_of_factor(coverage_factor(dof)) == dof
    assert (dof_of_factor(1.96), dof_of_factor(2.000001), dof_of_factor(50)) == (inf, inf, 1)


def test_unbalanced_anova_agrees_with_scipy():
    groups = [[1.0, 1.2, 0.9], [1.6, 1.5], [1.1, 1.3, 1.2, 1.4]]
    anova, peer = analyse(groups), stats.f_oneway(*groups)
    assert (anova.f, anova.p) == pytest.approx((peer.statistic, peer.pvalue))
    assert (anova.u, anova.dof) == pytest.approx((sqrt(anova.ms_between / 9), 2))
    group_size = (9 - (9 + 4 + 16) / 9) / 2
    assert anova.variance_between == pytest.approx(
        (anova.ms_between - anova.ms_within) / group_size
    )


def test_groups_that_do_not_differ_are_one_series():
    result = first(table({"groups": [[1, 3], [1.1, 3.1]]}))
    assert (result.u, result.dof) == pytest.approx((stats.sem([1, 3, 1.1, 3.1]), 3))
    assert result.anova.variance_between == 0


def test_groups_without_inner_scatter_have_no_f():
    anova = first(table({"groups": [[1, 1], [2, 2]]})).anova
    assert (anova.f, anova.p, anova.reported.f, anova.u) == (None, None, None, 0.5)
