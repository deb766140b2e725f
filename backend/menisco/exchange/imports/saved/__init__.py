"""Layouts that the laboratory has named, to read the next file like the first."""
