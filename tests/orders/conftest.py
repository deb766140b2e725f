import pytest

from tests.slips.slips_lab import microbalance, preset


@pytest.fixture(autouse=True)
def without_pdf(no_pdf):
    pass


@pytest.fixture
def pipettes(lab):
    """The id of a procedure for micropipettes, with a balance of its own."""
    everyday = lab.standards
    microbalance(lab)
    procedure_id = preset(lab, "micropipette")
    lab.standards = everyday
    lab.revise(standards=everyday)
    return procedure_id
