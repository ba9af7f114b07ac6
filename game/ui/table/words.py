from game.words.table import *  # noqa: F403
