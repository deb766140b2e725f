"""Findings that need only the worksheet and its result."""
