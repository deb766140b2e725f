"""A small method with no weighings: a gauge block's length, read on a length comparator.

It shows that a method needs nothing outside its own folder. No laboratory uses it.
"""
