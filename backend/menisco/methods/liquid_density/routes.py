"""Comparing two densities of one liquid."""

from menisco.api import routing
from menisco.api.params import Tx
from menisco.methods.liquid_density.comparisons import DensityComparisonIn, compare_sources
from menisco.metrology.comparison import Comparison
from menisco.records.accounts.guards import CanRead

router = routing.router("/density-comparisons", "calculations")


@router.post("")
@routing.read_only
def compare_densities(db: Tx, _: CanRead, given: DensityComparisonIn) -> Comparison:
    """The difference and the normalised error Eₙ of two independent results. Stores nothing."""
    return compare_sources(db, given)
