"""The rules in plain sentences, for `rules show` and the rules screen."""
