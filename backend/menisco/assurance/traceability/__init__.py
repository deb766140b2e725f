"""From a standard to the certificates that rest on it, and from a certificate to its records."""
