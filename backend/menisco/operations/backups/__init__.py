"""Backups that the server makes by itself, and the log of all backups."""
