"""The volume of a metal measure or a prover, from a standard measure that fills it."""
