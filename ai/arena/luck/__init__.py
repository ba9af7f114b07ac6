"""How much of a result the tiles gave. `adjustment` is the way in."""
