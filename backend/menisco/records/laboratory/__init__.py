"""The laboratory's identity and policies."""
