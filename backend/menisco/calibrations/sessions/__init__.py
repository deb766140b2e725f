"""Calibration sessions: drafts, their evaluation, submission and approval."""
