import pytest

from tests.methods.gauge_block import laboratory
from tests.methods.gauge_block.method import METHOD
from tests.methods.registering import registered


@pytest.fixture
def gauge_blocks(lab):
    """Registers the gauge block method, and gives the ids of what `lab` needs for it."""
    with registered(METHOD):
        yield laboratory.equip(lab)
