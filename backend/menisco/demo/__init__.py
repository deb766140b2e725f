"""The example laboratory. A module with `ORDER` and `fill(example)` is one step of it."""
