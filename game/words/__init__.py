"""Games and advice in a player's words, for the window, the terminal and pages alike."""
