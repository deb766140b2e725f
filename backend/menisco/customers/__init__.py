"""The laboratory's customers."""
