"""A layout says which cells of a sheet hold what."""
