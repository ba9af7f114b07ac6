"""Reviews of played games: losses, grades and reasons, and what was luck."""
