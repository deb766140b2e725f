import subprocess

import pytest

from scripts import system_packages


@pytest.fixture
def debian_without_pango(monkeypatch):
    commands = []
    monkeypatch.setattr(system_packages, "library", lambda name: False)
    monkeypatch.setattr(system_packages.shutil, "which", lambda name: name == "apt-get")
    monkeypatch.setattr(
        system_packages.subprocess,
        "run",
        lambda command: commands.append(command) or subprocess.CompletedProcess(command, 0),
    )
    return commands


def test_with_the_rights_pango_is_installed(debian_without_pango, monkeypatch):
    monkeypatch.setattr(system_packages.os, "geteuid", lambda: 0)
    assert system_packages.main("run") is None
    [command] = debian_without_pango
    assert "apt-get install -y -qq libpango-1.0-0 libpangoft2-1.0-0" in command[-1]


def test_without_the_rights_the_one_command_is_printed(debian_without_pango, monkeypatch):
    monkeypatch.setattr(system_packages.os, "geteuid", lambda: 1000)
    [line] = [line for line in system_packages.main("run").splitlines() if "sudo" in line]
    assert "libpangoft2-1.0-0" in line
    assert debian_without_pango == []
