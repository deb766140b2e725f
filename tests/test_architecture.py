"""The layers hold, and every part is wired."""

import ast
import importlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from menisco import wiring
from menisco.core.paths import PACKAGE

ROOT = Path(__file__).parent.parent
SOURCES = [path.relative_to(PACKAGE).with_suffix("") for path in PACKAGE.rglob("*.py")]
FORBIDDEN = {
    "core/clock.py": "menisco.portal.models",
    "calibrations/sessions/workflow.py": "menisco.calibrations.sessions.routes",
    "calibrations/sessions/drafts.py": "menisco.records.accounts.routes.accounts",
    "calibrations/sessions/basis.py": "menisco.methods.weighing.setup",
    "records/customers/service.py": "menisco.api.routing",
    "methods/pycnometer_density/method.py": "menisco.methods.sinker_calibration.method",
    "metrology/rounding.py": "sqlalchemy",
}


@pytest.fixture
def copy(tmp_path):
    ignored = shutil.ignore_patterns("web", "__pycache__")
    return shutil.copytree(PACKAGE, tmp_path / "menisco", ignore=ignored)


def run(copy, *command):
    environment = os.environ | {"PYTHONPATH": str(copy.parent), "COLUMNS": "500"}
    return subprocess.run(command, cwd=copy.parent, env=environment, capture_output=True, text=True)


def test_each_forbidden_import_fails_the_lint(copy):
    for name, imported in FORBIDDEN.items():
        with (copy / name).open("a") as file:
            file.write(f"import {imported}\n")
    (copy / "stray.py").touch()
    linter = Path(sys.executable).with_name("lint-imports")
    linted = run(copy, linter, "--no-cache", "--config", ROOT / "pyproject.toml")
    said = " ".join(linted.stdout.split())
    assert linted.returncode == 1
    for name, imported in FORBIDDEN.items():
        assert f"menisco.{name.removesuffix('.py').replace('/', '.')} -> {imported}" in said
    assert "menisco.stray" in said


def test_there_are_few_top_level_packages():
    assert len(list(PACKAGE.glob("*/__init__.py"))) <= 16


@pytest.mark.parametrize("part", ["models", "listeners", "routes", "background"])
def test_every_part_is_in_the_wiring(part):
    found = {path.parts for path in SOURCES if part in path.parts and path.name != "__init__"}
    assert found
    assert {tuple(each.__name__.split(".")[1:]) for each in wiring.modules(part)} == found


def test_every_method_is_in_the_wiring():
    names = (path.parent.name for path in PACKAGE.glob("methods/*/method.py"))
    modules = [importlib.import_module(f"menisco.methods.{name}.method") for name in names]
    assert {each.METHOD for each in modules if hasattr(each, "METHOD")} == set(wiring.METHODS)


@pytest.mark.slow
@pytest.mark.parametrize("part", ["records/accounts/listeners", "portal/webhooks/routes"])
def test_a_renamed_part_stops_the_start(copy, part):
    (copy / f"{part}.py").rename(copy / f"{part}_old.py")
    started = run(copy, sys.executable, "-c", "from menisco.app import create_app; create_app()")
    assert f"No module named 'menisco.{part.replace('/', '.')}'" in started.stderr


@pytest.mark.slow
def test_a_script_that_opens_the_database_gets_the_listeners(tmp_path):
    script = """if True:
        from sqlalchemy import text
        from menisco.core.migrate import open_database
        from menisco.customers.models import Customer
        with open_database().writing() as db:
            db.save(Customer(name="A", country="BR"))
            print(db.exec(text("SELECT action FROM audit_rows")).scalars().all())
    """
    ran = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert ran.stdout.decode().strip() == "['create']", ran.stderr


@pytest.mark.parametrize(
    "path", sorted(PACKAGE.glob("metrology/**/[a-z]*.py")), ids=lambda p: p.stem
)
def test_metrology_lists_what_is_public_and_names_its_arguments(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    name = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
    public = [node for node in tree.body if not getattr(node, "name", "_").startswith("_")]
    assert {node.name for node in public} <= set(importlib.import_module(name).__all__)
    members = [each for node in public if isinstance(node, ast.ClassDef) for each in node.body]
    for node in (*public, *members):
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_"):
            given = (*node.args.posonlyargs, *node.args.args, *node.args.kwonlyargs)
            arguments = {each.arg for each in given} - {"self", "cls"}
            unnamed = {
                each for each in arguments if f"`{each}`" not in (ast.get_docstring(node) or "")
            }
            assert not unnamed, node.name
