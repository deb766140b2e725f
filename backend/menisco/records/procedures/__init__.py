"""Versioned procedures: the method's identification and every default."""
