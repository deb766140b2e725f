"""The density of a liquid, from the buoyancy of a calibrated sinker."""
