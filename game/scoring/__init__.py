"""Scoring: a reading of a hand, its patterns, its value, and who pays."""
