"""Looking back at a game: the replay, its review, and the quiz."""
