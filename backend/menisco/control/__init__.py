"""Standards under control: checks, water, drift, time out of service, and due dates."""
