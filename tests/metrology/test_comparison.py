import pytest

from menisco.core.errors import Refusal
from menisco.metrology.comparison import Measured, compare
from menisco.metrology.estimates import Estimate
from tests.metrology.examples import example, first


@pytest.mark.parametrize(
    ("second", "difference", "en", "compatible"),
    [(1.20262, "0.000050", "1.00", True), (1.202721, "-0.000051", "-1.02", False)],
)
def test_results_are_compatible_up_to_a_normalised_error_of_one(second, difference, en, compatible):
    found = compare(Measured(value=1.20267, U=3e-5), Measured(value=second, U=4e-5))
    assert (found.reported.difference, found.reported.U) == (difference, "0.000050")
    assert (found.reported.en, found.compatible, found.findings) == (en, compatible, [])


def test_a_result_is_compared_as_its_certificate_prints_it():
    result = first(example("pycnometer-water", {"reporting": {"cmc": 1e-4}}))
    assert Measured.of(result) == Measured(value=0.99817, U=1e-4, temperature_c=20.139)


def test_different_temperatures_are_flagged_unless_the_expansion_bridges_them():
    at_20 = Measured(value=0.998207, U=1e-5, temperature_c=20)
    warmer = Measured(value=0.998102, U=1e-5, temperature_c=20.5)
    apart = compare(at_20, warmer)
    assert [found.code for found in apart.findings] == ["comparison-temperatures-differ"]
    assert not apart.compatible
    bridged = compare(at_20, warmer, Estimate(value=2.1e-4, u=1e-5))
    assert (bridged.reported.second, bridged.reported.second_U) == ("0.998207", "0.000014")
    assert (bridged.compatible, bridged.findings) == (True, [])


def test_a_comparison_needs_an_uncertainty_and_for_expansion_both_temperatures():
    with pytest.raises(Refusal, match="expanded uncertainty"):
        compare(Measured(value=1, U=0), Measured(value=1, U=0))
    with pytest.raises(Refusal, match="temperature"):
        compare(Measured(value=1, U=1), Measured(value=1, U=1), Estimate(value=1e-3))
