from game.words.advice import *  # noqa: F403
