"""Fixtures for service tests: `empty` is a new installation, `lab` one ready to calibrate.

A test that uses either runs once on each database that `--database` names; a test in the
browser, on the first. With `split`, each runs on one of the two, always the same, so that every
feature meets both in half the time.
"""

import gc
import os
import shutil
import zlib
from datetime import timedelta

import pytest
from argon2 import PasswordHasher
from playwright.sync_api import sync_playwright

from menisco.calibrations.certificates import rendering
from menisco.core import clock
from menisco.records.accounts import passwords
from tests.support import compiled
from tests.support.installations import Installations
from tests.support.lab import Lab, Service
from tests.support.postgresql import Cluster

DATABASES = ("sqlite", "postgresql")
# These folders test what differs between the databases, so they are never split.
ON_BOTH = ("core", "faults", "fixtures")

passwords.hasher = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)
compiled.share_between_engines()
# A developer's shell may point at a real laboratory.
for _name in ("DATABASE_URL", "DATA_DIR", "SECRET_KEY", "PUBLIC_URL", "TIME_STAMP_URL"):
    os.environ.pop(f"MENISCO_{_name}", None)


def pytest_addoption(parser):
    parser.addoption(
        "--database",
        choices=(*DATABASES, "both", "split"),
        default="sqlite",
        help="where the service tests run; PostgreSQL is a throwaway cluster that they start",
    )
    parser.addoption(
        "--rewrite", action="store_true", help="write the certificates' snapshots anew"
    )
    parser.addoption("--quick", action="store_true", help="no browser, and no slow test")
    parser.addoption("--full", action="store_true", help="the long form of the fault tests")


def pytest_configure(config):
    config.addinivalue_line("markers", "only(database): a test that is about this database alone")
    config.addinivalue_line("markers", "slow: left out by --quick")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        slow = [item for item in items if _is_slow(item)]
        items[:] = [item for item in items if not _is_slow(item)]
        config.hook.pytest_deselected(items=slow)
    elif hasattr(config, "workerinput"):
        # A long file that started last would leave the other worker idle.
        long = {item.path for item in items if _is_slow(item)}
        items.sort(key=lambda item: item.path not in long)


def _is_slow(item):
    in_browser = "browser" in getattr(item, "fixturenames", ())
    return in_browser or item.path.parent.name == "faults" or bool(item.get_closest_marker("slow"))


def pytest_collection_finish():
    # Otherwise the collector keeps rereading the many objects that the imports made.
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_report_header(config):
    return f"databases: {', '.join(_chosen(config))}"


def pytest_generate_tests(metafunc):
    if "dbms" in metafunc.fixturenames:
        chosen = offered = _chosen(metafunc.config)
        if "browser" in metafunc.fixturenames:
            chosen = chosen[:1]  # these test the pages; the routes behind them run on both
        elif metafunc.config.getoption("database") == "split":
            chosen = _its_share(metafunc.definition)
        if only := metafunc.definition.get_closest_marker("only"):
            left_out = pytest.mark.skip(reason=f"needs --database {only.args[0]} or both")
            chosen = [pytest.param(only.args[0], marks=() if only.args[0] in offered else left_out)]
        metafunc.parametrize("dbms", chosen, scope="session")


def _chosen(config):
    choice = config.getoption("database")
    return (choice,) if choice in DATABASES else DATABASES


def _its_share(test):
    if test.path.parent.name in ON_BOTH:
        return DATABASES
    return [DATABASES[zlib.crc32(test.name.encode()) % 2]]


@pytest.fixture(scope="session")
def on_sqlite(tmp_path_factory):
    return Installations(tmp_path_factory.mktemp("sqlite"))


@pytest.fixture(scope="session")
def on_postgresql(tmp_path_factory):
    with Cluster() as cluster:
        yield Installations(tmp_path_factory.mktemp("postgresql"), cluster)


@pytest.fixture(scope="session")
def installations(request, dbms):
    """Makes installations on the database that this run of the test is for."""
    return request.getfixturevalue(f"on_{dbms}")


@pytest.fixture
def empty(installations, tmp_path):
    settings = installations.new(installations.blank, tmp_path / "data")
    with Service(settings) as service:
        yield service
    installations.discard(settings)


@pytest.fixture
def lab(installations, tmp_path):
    template, known = installations.equipped
    settings = installations.new(template, tmp_path / "data")
    with Lab(settings, known) as ready:
        yield ready
    installations.discard(settings)


@pytest.fixture
def travel(monkeypatch):
    """`travel(days=3)` moves the program's clock on."""

    def move(**span):
        now = clock.now
        monkeypatch.setattr(clock, "now", lambda: now() + timedelta(**span))

    return move


@pytest.fixture
def no_pdf(monkeypatch):
    """For tests that never look at the PDF: approval leaves it to the first download."""
    monkeypatch.setattr(rendering, "render_if_possible", lambda database, certificate_id: None)


@pytest.fixture(scope="module")
def browser():
    """The system's Chromium, lightest first, or else the one that `playwright install` fetched."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    found = next(filter(None, map(shutil.which, names)), None)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=found)
        yield chromium
        chromium.close()
