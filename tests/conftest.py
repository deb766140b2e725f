"""Fixtures for service tests: `empty` is a new installation, `lab` one ready to calibrate."""

import shutil
from datetime import timedelta

import pytest
from argon2 import PasswordHasher

from menisco.auth import passwords
from menisco.certificates import rendering
from menisco.core import clock
from menisco.core.migrate import open_database
from menisco.core.settings import Settings
from tests.support.lab import Lab, Service, equip

passwords.hasher = PasswordHasher(time_cost=1, memory_cost=8, parallelism=1)


@pytest.fixture(scope="session")
def templates(tmp_path_factory):
    """Each starting state is built once, and copied for each test."""
    blank, equipped = tmp_path_factory.mktemp("blank"), tmp_path_factory.mktemp("equipped")
    open_database(Settings(data_dir=blank)).close()
    shutil.copytree(blank, equipped, dirs_exist_ok=True)
    with Service(Settings(data_dir=equipped)) as service:
        known = equip(service)
    return blank, equipped, known


@pytest.fixture
def empty(templates, tmp_path):
    shutil.copytree(templates[0], tmp_path / "data")
    with Service(Settings(data_dir=tmp_path / "data")) as service:
        yield service


@pytest.fixture
def lab(templates, tmp_path):
    shutil.copytree(templates[1], tmp_path / "data")
    with Lab(Settings(data_dir=tmp_path / "data"), templates[2]) as ready:
        yield ready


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
