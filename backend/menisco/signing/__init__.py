"""PAdES signatures on certificates, and the keys that make them."""
