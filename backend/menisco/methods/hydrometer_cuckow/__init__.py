"""The marks of a hydrometer, from its weight in air and in a reference liquid."""
