"""The mass and volume of a sinker, from weighings in air and in water."""
