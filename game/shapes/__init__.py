"""Shapes: how far tiles are from a complete hand, which tiles help, and how a complete hand can be read."""
