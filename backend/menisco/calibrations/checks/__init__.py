"""Standards between their calibrations: intermediate checks, drift and time out of service."""
