"""What the methods that do not weigh have in common: a table of named columns."""
