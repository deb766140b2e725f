"""Installs the system packages that Menisco needs, or prints the one command that does.

`run` needs Pango; `test` also needs Chromium, Poppler and PostgreSQL. Standard library only.
"""

import ctypes.util
import importlib.util
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

INSTALL = {
    "apt-get": "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq",
    "dnf": "dnf install -y",
    "brew": "brew install",
}


def library(name: str) -> bool:
    return bool(
        ctypes.util.find_library(name) or any(Path("/opt/homebrew/lib").glob(f"lib{name}*"))
    )


def program(*names: str) -> bool:
    return any(map(shutil.which, names))


# What shows that it is there, and its package for apt-get, dnf and brew.
Need = tuple[Callable[[], bool], str, str, str]
RUN: list[Need] = [
    (lambda: importlib.util.find_spec("ensurepip") is not None, "python3-venv", "python3-pip", ""),
    (lambda: library("pangoft2-1.0"), "libpango-1.0-0 libpangoft2-1.0-0", "pango", "pango"),
]
# Only makes rendering faster, so its absence alone stops nobody.
NICE: Need = (lambda: library("harfbuzz-subset"), "libharfbuzz-subset0", "harfbuzz", "harfbuzz")
TEST: list[Need] = [
    (
        lambda: program("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"),
        *("chromium-headless-shell", "chromium", "chromium"),
    ),
    (lambda: program("pdfsig"), "poppler-utils", "poppler-utils", "poppler"),
    (lambda: program("ps"), "procps", "procps-ng", ""),
    (
        lambda: program("initdb") or any(Path("/usr/lib/postgresql").glob("*/bin/initdb")),
        *("postgresql", "postgresql-server", "postgresql"),
    ),
]


def main(purpose: str) -> str | None:
    if sys.version_info < (3, 11):  # noqa: UP036
        return "Menisco needs Python 3.11 or later. Name one with: make PYTHON=python3.11"
    missing = [need for need in RUN + (TEST if purpose == "test" else []) if not need[0]()]
    wanted = missing + ([] if NICE[0]() else [NICE])
    manager = next(filter(shutil.which, INSTALL), None)
    if manager is None or not wanted:
        names = " ".join(need[1] for need in missing)
        return (
            f"Install your system's equivalent of these Debian packages: {names}" if names else None
        )
    packages = " ".join(need[1 + list(INSTALL).index(manager)] for need in wanted)
    command = ["sh", "-c", f"{INSTALL[manager]} {packages}"]
    as_is = manager == "brew" or os.geteuid() == 0
    if as_is or (program("sudo") and _quietly_succeeds(["sudo", "-n", "true"])):
        print(f"Installing {packages}", flush=True)
        if subprocess.run(command if as_is else ["sudo", *command]).returncode == 0:
            return None
    by_hand = shlex.join(command if as_is else ["sudo", *command])
    return (
        f"Some system packages are missing. Run this, then make again:\n\n  {by_hand}\n"
        if missing
        else None
    )


def _quietly_succeeds(command: list[str]) -> bool:
    return subprocess.run(command, capture_output=True).returncode == 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
