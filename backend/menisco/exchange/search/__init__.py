"""One search over the main records."""
