"""A calibration by comparison, whose model the laboratory defines in its procedure."""
