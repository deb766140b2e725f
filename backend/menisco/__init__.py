"""Menisco: a LIMS for volume and density calibration."""

from menisco import moved
from menisco.core import assembly
from menisco.core.version import __version__

__all__ = ["__version__"]


def _assemble() -> None:
    # Imported late: the engine alone needs no web and no database.
    from menisco import wiring

    wiring.connect()


assembly.provide(_assemble)
moved.install()
