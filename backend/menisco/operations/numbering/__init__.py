"""Skipping the numbers that were given out after the backup that was restored."""
