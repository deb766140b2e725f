"""Fixtures for tests in Chromium: `site` serves `lab`, and `empty_site` serves `empty`."""

from functools import cache

import pytest
from playwright.sync_api import expect

from menisco.app import create_app
from menisco.core.settings import Settings
from tests.support.browser import PATIENCE_MS, serving

expect.set_options(timeout=PATIENCE_MS)


@cache
def _app():
    built = Settings().web_dir / "index.html"
    assert built.exists(), "Build the browser app first: npm run build, in frontend/"
    return create_app()


@pytest.fixture
def site(browser, lab):
    with serving(_app(), lab, browser) as served:
        yield served


@pytest.fixture
def empty_site(browser, empty):
    with serving(_app(), empty, browser) as served:
        yield served
