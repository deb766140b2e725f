"""Stores an import's new records, all or none, without keeping other writers waiting.

Every row is checked with no lock held. One transaction then accepts the import, and keeps its rows
in slices. Each slice becomes records in a short transaction of its own. Nothing can refuse a row
by then, and a server that finds slices left over finishes them.
"""
