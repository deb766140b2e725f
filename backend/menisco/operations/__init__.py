"""Running an installation: serving, logs, backup, restore and verification."""
