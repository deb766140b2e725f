"""What the methods for the density of a liquid have in common."""
