"""Calibration sessions: from a draft of readings to an approved result."""
