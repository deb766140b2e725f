"""Reference standards and their calibration certificates."""
