"""Other people's bots at our table, and our players at theirs."""
