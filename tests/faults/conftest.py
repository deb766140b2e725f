"""Each fault has a short form, and the full one: `pytest tests/faults --full --database both`."""

import pytest


@pytest.fixture(scope="session")
def full(request):
    return request.config.getoption("full")
