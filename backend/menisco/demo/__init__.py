"""The example laboratory. `filling.STEPS` lists its steps, which run by their `ORDER`."""
