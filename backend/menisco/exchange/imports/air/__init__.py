"""A data logger's record of the air."""
