"""Expiring links to one certificate, for people with no account."""
