"""Columns of the results that hold at a stated temperature."""

from menisco.calibrations.certificates.document.presentation import (
    COUNT,
    REPEATABILITY,
    UNCERTAINTY,
    Column,
)

TEMPERATURE = (
    Column("temperature_c", "menisco_temperature", "°C"),
    Column("temperature_U", "menisco_temperatureUncertainty", "°C"),
)


SCATTER = (*UNCERTAINTY, REPEATABILITY, COUNT)
