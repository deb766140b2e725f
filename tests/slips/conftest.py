import pytest


@pytest.fixture(autouse=True)
def without_pdf(no_pdf):
    """These tests read a certificate's text, which needs no renderer."""
