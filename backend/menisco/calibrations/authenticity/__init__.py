"""Lets anyone who holds a certificate check that it is genuine and in force."""
