"""Where the program's own files are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent

_SHIPPED = PACKAGE / "migrations"
MIGRATIONS = _SHIPPED if (_SHIPPED / "env.py").is_file() else PACKAGE.parent.parent / "migrations"
"""Inside the package in a wheel, and at the top of the repository in a checkout."""
