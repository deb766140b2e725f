"""The mail server's settings."""
