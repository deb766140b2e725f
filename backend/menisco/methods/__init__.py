"""One folder for each calibration method. `weighing`, `liquid_density` and `table` are shared."""
