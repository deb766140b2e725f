"""Batches of purified water."""
