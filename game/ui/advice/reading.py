from game.engine.reading import *  # noqa: F403
