"""Mail to customers and staff, through the laboratory's own server."""
