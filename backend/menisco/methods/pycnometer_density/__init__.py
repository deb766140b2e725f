"""The density of a liquid, from its mass in a calibrated pycnometer."""
