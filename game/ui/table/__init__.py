"""The table: a game in progress, from the worker that plays it to the cards that end it."""
