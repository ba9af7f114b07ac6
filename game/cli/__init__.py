"""The commands that need no bot of their own."""
