"""History: the list of games, statistics, import and export."""
