"""Our save format, the library of games, and other programs' formats."""
