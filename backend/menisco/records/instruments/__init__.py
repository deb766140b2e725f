"""Customers' items: volumetric instruments, liquid samples and sinkers."""
