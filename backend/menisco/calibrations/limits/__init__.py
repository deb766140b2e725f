"""Limits of error, for statements of conformity."""
