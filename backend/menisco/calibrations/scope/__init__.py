"""The accredited scope and its CMCs."""
