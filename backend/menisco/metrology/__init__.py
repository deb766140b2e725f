"""Measurement models and their uncertainty. No web and no database."""
