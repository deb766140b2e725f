"""Spreadsheets in: one table reader, and what is made of its tables."""
