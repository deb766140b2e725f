"""Evidence that the installed software reproduces published examples (ISO/IEC 17025 7.11)."""
