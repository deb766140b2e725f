"""How far a long request has come."""
