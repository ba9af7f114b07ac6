"""Hints and defence at the table."""
