"""Finds the layout of a sheet of weighings."""
