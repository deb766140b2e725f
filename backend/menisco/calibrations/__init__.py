"""A calibration from its readings to its certificate, and what that must be checked against."""
