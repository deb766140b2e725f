"""Spreadsheets and labels out."""
