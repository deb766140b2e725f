"""Saved uncertainty budgets, their templates, and calculators for glassware in use."""
