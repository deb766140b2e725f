"""The routes of checks, and of a standard's drift and outages."""
