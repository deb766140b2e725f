"""Files of readings for a whole work order: whose each is, and what stands in its way."""
