"""A method that uses all that a method can declare. No laboratory uses it."""
