"""Asking advisors, and showing what they answer. It serves the coach and the lab, and names no advisor."""
