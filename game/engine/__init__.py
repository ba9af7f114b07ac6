"""The one engine: rules, walls and actions go in, and events come out."""
