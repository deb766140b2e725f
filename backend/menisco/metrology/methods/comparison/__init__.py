"""`comparison`: a budget with points, whose model the laboratory writes."""
