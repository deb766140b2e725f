"""Certificates: numbering, frozen content, and the documents made from it."""
