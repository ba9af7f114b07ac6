"""The commands that need bots."""
