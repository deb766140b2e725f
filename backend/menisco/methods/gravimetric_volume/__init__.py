"""The volume of an instrument, from the mass of the water that it holds or delivers."""
