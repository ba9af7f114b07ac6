"""Bots, and the tools that measure them."""
