"""Evidence for an assessor: traceability of results, and validation of this software."""
