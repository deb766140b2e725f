"""Menisco: a LIMS for volume and density calibration."""

__version__ = "0.1.0"
