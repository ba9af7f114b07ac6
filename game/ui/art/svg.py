from game.art.svg import *  # noqa: F403
from game.ui.art.raster import render  # noqa: F401
